import type { Routes } from '@angular/router';
import { requires } from '../access/guards';

// Fixed paths go before ":id".
export default [
  {
    path: '',
    canActivate: [requires('borrowers.list_borrowers')],
    loadComponent: () => import('./list/patron-list-page'),
  },
] satisfies Routes;
