import type { Routes } from '@angular/router';
import { requires } from '../../access/guards';

export default [
  {
    path: 'outbox',
    canActivate: [requires('tools.edit_notices')],
    loadComponent: () => import('./outbox/outbox-page'),
  },
  {
    path: 'sms-providers',
    canActivate: [requires('parameters.manage_sysprefs')],
    loadComponent: () => import('./outbox/sms-providers-page'),
  },
  {
    path: 'overdue',
    canActivate: [requires('tools.edit_notice_status_triggers')],
    loadComponent: () => import('./overdue/overdue-page'),
    children: [
      { path: '', pathMatch: 'full', loadComponent: () => import('./overdue/triggers-page') },
      { path: 'forecast', loadComponent: () => import('./overdue/forecast-page') },
    ],
  },
] satisfies Routes;
