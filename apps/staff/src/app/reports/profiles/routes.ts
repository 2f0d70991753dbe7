import type { Routes } from '@angular/router';
import { askBeforeLeaving } from '@carrel/web';

export default [
  { path: '', loadComponent: () => import('./profiles-page') },
  ...['new', ':id'].map((path) => ({
    path,
    canDeactivate: [askBeforeLeaving],
    loadComponent: () => import('./profile-edit-page'),
  })),
] satisfies Routes;
