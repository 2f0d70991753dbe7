import type { Routes } from '@angular/router';

export const LIST_ROUTES: Routes = [
  { path: 'cart', loadComponent: () => import('./cart-page') },
  { path: 'lists', loadComponent: () => import('./lists-page') },
  { path: 'lists/:id', loadComponent: () => import('./list-page') },
];
