import type { Routes } from '@angular/router';
import { ACCOUNT_ROUTES } from './account/routes';
import { COMMUNITY_ROUTES } from './community/routes';
import { CONTENT_ROUTES } from './content/routes';
import { HomePage } from './home/home-page';
import { LIST_ROUTES } from './lists/routes';
import { KIOSKS } from './self-check/kiosks';

/** The server answers 200 for the first segments that `opac-pages.ts` lists, and 404 for others. */
export const ROUTES: Routes = [
  { path: '', pathMatch: 'full', component: HomePage },
  { path: 'search', loadComponent: () => import('./search/search-page') },
  { path: 'titles/:id', loadComponent: () => import('./title/title-page') },
  { path: 'libraries', loadComponent: () => import('./libraries/libraries-page') },
  { path: 'sign-in', loadComponent: () => import('./sign-in/sign-in-page') },
  ...Object.entries(KIOSKS).map(([way, { path }]) => ({
    path: path.slice(1),
    data: { way },
    loadComponent: () => import('./self-check/kiosk-page'),
  })),
  ...ACCOUNT_ROUTES,
  ...COMMUNITY_ROUTES,
  ...CONTENT_ROUTES,
  ...LIST_ROUTES,
  { path: '**', loadComponent: () => import('./kit/not-found') },
];
