import type { Routes } from '@angular/router';
import { requires } from '../access/guards';

const canActivate = [requires('cash_management.view_registers')];

export default [
  { path: '', canActivate, loadComponent: () => import('./registers/summary-page') },
  { path: 'registers/:id', canActivate, loadComponent: () => import('./registers/register-page') },
  { path: 'cash-ups/:id', canActivate, loadComponent: () => import('./registers/cash-up-page') },
  {
    path: 'sale',
    canActivate: [requires('cash_management.takepayment')],
    loadComponent: () => import('./sale/sale-page'),
  },
] satisfies Routes;
