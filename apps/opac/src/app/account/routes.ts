import type { Routes } from '@angular/router';
import { signedIn } from '../kit/signed-in';

export const ACCOUNT_ROUTES: Routes = [
  { path: 'account/forgot', loadComponent: () => import('./by-mail/forgot-page') },
  { path: 'account/reset-password', loadComponent: () => import('./by-mail/reset-page') },
  { path: 'account/register', loadComponent: () => import('./by-mail/register-page') },
  { path: 'account/confirm', loadComponent: () => import('./by-mail/confirm-page') },
  {
    path: 'account/hold/:id',
    canActivate: [signedIn],
    loadComponent: () => import('./holds/place-hold-page'),
  },
  {
    path: 'account/recall/:id',
    canActivate: [signedIn],
    loadComponent: () => import('./requests/recall-page'),
  },
  {
    path: 'account/request-article/:id',
    canActivate: [signedIn],
    loadComponent: () => import('./requests/article-page'),
  },
  {
    path: 'account',
    canActivate: [signedIn],
    loadComponent: () => import('./account-layout'),
    children: [
      { path: '', pathMatch: 'full', loadComponent: () => import('./summary/summary-page') },
      { path: 'loans', loadComponent: () => import('./loans/loans-page') },
      { path: 'holds', loadComponent: () => import('./holds/holds-page') },
      { path: 'recalls', loadComponent: () => import('./requests/recalls-page') },
      { path: 'articles', loadComponent: () => import('./requests/articles-page') },
      { path: 'card', loadComponent: () => import('./card/card-page') },
      { path: 'charges', loadComponent: () => import('./charges/charges-page') },
      { path: 'clubs', loadComponent: () => import('./clubs/clubs-page') },
      { path: 'suggestions', loadComponent: () => import('./suggestions/suggestions-page') },
      { path: 'suggestions/new', loadComponent: () => import('./suggestions/suggest-page') },
      { path: 'history', loadComponent: () => import('./history/history-page') },
      { path: 'messages', loadComponent: () => import('./messages/messages-page') },
      { path: 'details', loadComponent: () => import('./details/details-page') },
      { path: 'discharge', loadComponent: () => import('./discharge/discharge-page') },
    ],
  },
];
