import type { Routes } from '@angular/router';
import { signedIn } from '../kit/signed-in';

export const COMMUNITY_ROUTES: Routes = [
  { path: 'tags', loadComponent: () => import('./tags-page') },
  { path: 'tags/titles', loadComponent: () => import('./tagged-titles-page') },
  {
    path: 'account/concern/:id',
    canActivate: [signedIn],
    loadComponent: () => import('./concern-page'),
  },
  {
    path: 'report-a-problem',
    canActivate: [signedIn],
    loadComponent: () => import('./problem-page'),
  },
];
