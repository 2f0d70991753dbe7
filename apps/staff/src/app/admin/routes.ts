import type { Routes } from '@angular/router';
import { requires } from '../access/guards';

export default [
  { path: '', loadComponent: () => import('./admin-page') },
  {
    path: 'libraries',
    canActivate: [requires('parameters.manage_libraries')],
    loadComponent: () => import('./libraries/libraries-page'),
  },
] satisfies Routes;
