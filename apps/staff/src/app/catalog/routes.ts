import type { Routes } from '@angular/router';
import { askBeforeLeaving } from '@carrel/web';
import { requires } from '../access/guards';

// Fixed paths go before ":id".
export default [
  { path: '', loadComponent: () => import('./search/search-page') },
  {
    path: 'import',
    canActivate: [requires('tools.stage_marc_import')],
    loadComponent: () => import('./import/marc-import-page'),
  },
  {
    path: 'export',
    canActivate: [requires('tools.export_catalog')],
    loadComponent: () => import('./export/export-page'),
  },
  {
    path: 'modify-items',
    canActivate: [requires('tools.items_batchmod')],
    loadComponent: () => import('./bulk/modify-items-page'),
  },
  {
    path: 'modify-records',
    canActivate: [requires('tools.records_batchmod')],
    loadComponent: () => import('./bulk/modify-records-page'),
  },
  ...['item', 'record'].map((subject) => ({
    path: `delete-${subject}s`,
    data: { subject },
    canActivate: [requires(`tools.${subject}s_batchdel`)],
    loadComponent: () => import('./bulk/delete-page'),
  })),
  { path: 'headings', loadComponent: () => import('./headings/headings-page') },
  { path: 'headings/:kind/:key', loadComponent: () => import('./headings/heading-page') },
  ...['records/new', 'records/:id/edit'].map((path) => ({
    path,
    canActivate: [requires('editcatalogue.edit_catalogue')],
    canDeactivate: [askBeforeLeaving],
    loadComponent: () => import('./editing/record-edit-page'),
  })),
  { path: 'records/:id', loadComponent: () => import('./viewing/record-page') },
] satisfies Routes;
