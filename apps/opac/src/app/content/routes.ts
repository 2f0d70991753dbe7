import type { Routes } from '@angular/router';

export const CONTENT_ROUTES: Routes = [
  { path: 'news', pathMatch: 'full', redirectTo: '' },
  { path: 'news/:id', loadComponent: () => import('./news-page') },
  { path: 'pages/:code', loadComponent: () => import('./custom-page') },
];
