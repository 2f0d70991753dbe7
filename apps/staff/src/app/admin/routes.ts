import type { Routes } from '@angular/router';
import { askBeforeLeaving } from '@carrel/web';
import { requires } from '../access/guards';

export default [
  { path: '', loadComponent: () => import('./admin-page') },
  {
    path: 'libraries',
    canActivate: [requires('parameters.manage_libraries')],
    loadComponent: () => import('./libraries/libraries-page'),
  },
  {
    path: 'authorised-values',
    canActivate: [requires('parameters.manage_auth_values')],
    loadComponent: () => import('./authorised-values/authorised-values-page'),
  },
  {
    path: 'preferences',
    canActivate: [requires('parameters.manage_sysprefs')],
    canDeactivate: [askBeforeLeaving],
    loadComponent: () => import('./preferences/preferences-page'),
  },
  {
    path: 'patron-categories',
    canActivate: [requires('parameters.manage_patron_categories')],
    loadComponent: () => import('../patrons/categories/categories-page'),
  },
  {
    path: 'attribute-types',
    canActivate: [requires('parameters.manage_patron_attributes')],
    loadComponent: () => import('../patrons/attribute-types/attribute-types-page'),
  },
  {
    path: 'item-types',
    canActivate: [requires('parameters.manage_itemtypes')],
    loadComponent: () => import('../catalog/item-types/item-types-page'),
  },
  {
    path: 'circulation-rules',
    canActivate: [requires('parameters.manage_circ_rules')],
    loadComponent: () => import('../circulation/rules/rules-page'),
  },
  {
    path: 'cash-registers',
    canActivate: [requires('parameters.manage_cash_registers')],
    loadComponent: () => import('../cash/settings/cash-registers-page'),
  },
  {
    path: 'account-types',
    canActivate: [requires('parameters.manage_accounts')],
    loadComponent: () => import('../cash/settings/account-types-page'),
  },
  {
    path: 'payment-types',
    canActivate: [requires('parameters.manage_accounts')],
    loadComponent: () => import('../cash/settings/payment-types-page'),
  },
] satisfies Routes;
