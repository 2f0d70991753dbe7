import type { Routes } from '@angular/router';

export default [
  { path: '', loadComponent: () => import('./plugins-page') },
  { path: ':name', loadComponent: () => import('./plugin-page') },
] satisfies Routes;
