import type { Routes } from '@angular/router';
import { askBeforeLeaving } from '@carrel/web';
import { requires } from '../access/guards';

// Fixed paths go before ":id".
export default [
  {
    path: '',
    canActivate: [requires('borrowers.list_borrowers')],
    loadComponent: () => import('./list/patron-list-page'),
  },
  {
    path: 'import',
    canActivate: [requires('tools.import_patrons')],
    loadComponent: () => import('./import/patron-import-page'),
  },
  ...['new', ':id/edit'].map((path) => ({
    path,
    canActivate: [requires('borrowers.edit_borrowers')],
    canDeactivate: [askBeforeLeaving],
    loadComponent: () => import('./editing/patron-edit-page'),
  })),
  {
    path: ':id',
    canActivate: [requires('borrowers.list_borrowers')],
    canDeactivate: [askBeforeLeaving],
    loadComponent: () => import('./viewing/patron-page'),
  },
] satisfies Routes;
