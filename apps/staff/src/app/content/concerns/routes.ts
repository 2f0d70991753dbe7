import type { Routes } from '@angular/router';
import { requires } from '../../access/guards';

const catalogues = [requires('editcatalogue.edit_catalogue')];

export default [
  { path: '', canActivate: catalogues, loadComponent: () => import('./concerns-page') },
  { path: 'new/:recordId', loadComponent: () => import('./new-concern-page') },
  { path: ':id', canActivate: catalogues, loadComponent: () => import('./concern-page') },
] satisfies Routes;
