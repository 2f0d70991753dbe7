import type { Routes } from '@angular/router';

// The server shows each person the batches of the tools that they may use.
export default [
  { path: '', loadComponent: () => import('./batch-list-page') },
  { path: ':id', loadComponent: () => import('./batch-page') },
] satisfies Routes;
