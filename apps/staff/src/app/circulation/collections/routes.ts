import type { Routes } from '@angular/router';
import { finishScansFirst } from '@carrel/web';
import { requires } from '../../access/guards';

const canActivate = [requires('tools.rotating_collections')];

export default [
  { path: '', canActivate, loadComponent: () => import('./collections-page') },
  {
    path: ':id',
    canActivate,
    canDeactivate: [finishScansFirst],
    loadComponent: () => import('./collection-page'),
  },
] satisfies Routes;
