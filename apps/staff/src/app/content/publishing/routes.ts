import type { Routes } from '@angular/router';
import { askBeforeLeaving } from '@carrel/web';
import { requires } from '../../access/guards';
import { KINDS } from './entries/kinds';

const editsEntries = [requires('tools.edit_additional_contents')];
const editsQuotes = [requires('tools.edit_quotes')];

export default [
  ...Object.values(KINDS).flatMap((kind) => [
    {
      path: kind.path,
      data: { kind },
      canActivate: editsEntries,
      loadComponent: () => import('./entries/entries-page'),
    },
    {
      // The id of a new entry is "new", so that saving it stays on the page.
      path: `${kind.path}/:id`,
      data: { kind },
      canActivate: editsEntries,
      canDeactivate: [askBeforeLeaving],
      loadComponent: () => import('./entries/entry-page'),
    },
  ]),
  { path: 'view/:code', loadComponent: () => import('./reading/custom-page') },
  { path: 'quotes', canActivate: editsQuotes, loadComponent: () => import('./quotes/quotes-page') },
  {
    path: 'quotes/import',
    canActivate: editsQuotes,
    canDeactivate: [askBeforeLeaving],
    loadComponent: () => import('./quotes/quote-import-page'),
  },
  {
    path: 'files',
    canActivate: [requires('tools.upload_general_files')],
    loadComponent: () => import('./files/files-page'),
  },
] satisfies Routes;
