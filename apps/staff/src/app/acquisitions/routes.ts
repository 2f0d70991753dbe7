import type { Routes } from '@angular/router';
import { requires } from '../access/guards';
import { MANAGE_ORDERS, VIEW_ORDERS } from './links';

export default [
  { path: 'vendors', loadComponent: () => import('./vendors/vendors-page') },
  { path: 'vendors/:id', loadComponent: () => import('./vendors/vendor-page') },
  {
    path: 'suggestions',
    canActivate: [requires('suggestions.suggestions_manage')],
    loadComponent: () => import('./suggestions/suggestions-page'),
  },
  {
    path: '',
    canActivate: [requires(VIEW_ORDERS)],
    children: [
      { path: '', loadComponent: () => import('./orders/acquisitions-page') },
      { path: 'funds', loadComponent: () => import('./funds/funds-page') },
      { path: 'orders', loadComponent: () => import('./orders/awaited-page') },
      { path: 'baskets/:id', loadComponent: () => import('./orders/basket-page') },
      {
        path: 'baskets/:id/add',
        canActivate: [requires(MANAGE_ORDERS)],
        loadComponent: () => import('./orders/add-line-page'),
      },
    ],
  },
] satisfies Routes;
