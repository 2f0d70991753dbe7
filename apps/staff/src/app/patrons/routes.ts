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
  {
    path: 'lists',
    canActivate: [requires('tools.manage_patron_lists')],
    loadComponent: () => import('./lists/lists-page'),
  },
  {
    path: 'lists/:id',
    canActivate: [requires('tools.manage_patron_lists')],
    loadComponent: () => import('./lists/list-page'),
  },
  {
    path: 'modify',
    canActivate: [requires('tools.edit_patrons')],
    loadComponent: () => import('./modification/modify-page'),
  },
  {
    path: 'delete',
    canActivate: [requires('tools.delete_anonymize_patrons')],
    loadComponent: () => import('./deletion/delete-page'),
  },
  {
    path: 'bin',
    canActivate: [requires('tools.delete_anonymize_patrons')],
    loadComponent: () => import('./deletion/bin-page'),
  },
  {
    path: 'anonymise',
    canActivate: [requires('tools.delete_anonymize_patrons')],
    loadComponent: () => import('./deletion/anonymise-page'),
  },
  {
    path: 'photos',
    canActivate: [requires('tools.batch_upload_patron_images')],
    loadComponent: () => import('./photos/photos-page'),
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
