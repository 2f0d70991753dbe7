import type { Routes } from '@angular/router';
import { askBeforeLeaving } from '@carrel/web';
import { requires } from '../../access/guards';

const canActivate = [requires('tools.edit_notices')];

export default [
  { path: '', canActivate, loadComponent: () => import('./notice-list-page') },
  {
    path: ':id',
    canActivate,
    canDeactivate: [askBeforeLeaving],
    loadComponent: () => import('./editor/notice-page'),
  },
] satisfies Routes;
