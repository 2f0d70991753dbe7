import type { Routes } from '@angular/router';

export default [
  { path: '', pathMatch: 'full', redirectTo: 'tokens' },
  { path: 'tokens', loadComponent: () => import('./tokens-page') },
  { path: 'webhooks', loadComponent: () => import('./webhooks-page') },
  { path: 'webhooks/:id', loadComponent: () => import('./deliveries-page') },
] satisfies Routes;
