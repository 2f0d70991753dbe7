import type { Routes } from '@angular/router';
import { askBeforeLeaving } from '@carrel/web';
import { requires } from '../../access/guards';
import { CREATE_REPORTS } from './report-links';

export default [
  { path: '', loadComponent: () => import('./reports-page') },
  ...['new', ':id/edit'].map((path) => ({
    path,
    canActivate: [requires(CREATE_REPORTS)],
    canDeactivate: [askBeforeLeaving],
    loadComponent: () => import('./editor/report-edit-page'),
  })),
  { path: ':id', loadComponent: () => import('./report-page') },
] satisfies Routes;
