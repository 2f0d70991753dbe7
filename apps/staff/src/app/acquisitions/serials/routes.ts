import type { Routes } from '@angular/router';
import { requires } from '../../access/guards';

export default [
  { path: '', loadComponent: () => import('./serials-page') },
  {
    path: 'new',
    canActivate: [requires('serials.create_subscription')],
    loadComponent: () => import('./new-subscription-page'),
  },
  { path: 'issues', loadComponent: () => import('./expected-page') },
  { path: ':id', loadComponent: () => import('./subscription-page') },
] satisfies Routes;
