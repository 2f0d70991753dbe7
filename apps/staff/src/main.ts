import { provideBrowserGlobalErrorListeners } from '@angular/core';
import { bootstrapApplication } from '@angular/platform-browser';
import { provideRouter, withComponentInputBinding, withRouterConfig } from '@angular/router';
import { provideApi } from '@carrel/web/start';
import { App } from './app/app';
import { ROUTES } from './app/routes';

bootstrapApplication(App, {
  providers: [
    provideBrowserGlobalErrorListeners(),
    provideApi(),
    provideRouter(
      ROUTES,
      withComponentInputBinding(),
      // Staying on a form after pressing Back must leave the browser's history as it was.
      withRouterConfig({ canceledNavigationResolution: 'computed' }),
    ),
  ],
}).catch((error: unknown) => console.error(error));
