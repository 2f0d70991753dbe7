import type { Routes } from '@angular/router';
import { askBeforeLeaving } from '@carrel/web';

export default [
  { path: '', loadComponent: () => import('./scheduler-page') },
  ...['new', ':id'].map((path) => ({
    path,
    canDeactivate: [askBeforeLeaving],
    loadComponent: () => import('./task-page'),
  })),
] satisfies Routes;
