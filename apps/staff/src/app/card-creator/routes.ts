import type { Routes } from '@angular/router';
import { askBeforeLeaving } from '@carrel/web';

const editor = (path: string, loadComponent: Routes[number]['loadComponent']): Routes =>
  ['new', ':id'].map((which) => ({
    path: `${path}/${which}`,
    canDeactivate: [askBeforeLeaving],
    loadComponent,
  }));

export default [
  { path: '', pathMatch: 'full', redirectTo: 'batches' },
  { path: 'print', loadComponent: () => import('./print/print-page') },
  { path: 'batches/:id', loadComponent: () => import('./batches/card-batch-page') },
  ...editor('layouts', () => import('./designer/designer-page')),
  ...editor('templates', () => import('./stock/template-page')),
  ...editor('profiles', () => import('./stock/profile-page')),
  {
    path: '',
    loadComponent: () => import('./cards-page'),
    children: [
      { path: 'batches', loadComponent: () => import('./batches/card-batches-page') },
      { path: 'layouts', loadComponent: () => import('./layouts/layouts-page') },
      { path: 'templates', loadComponent: () => import('./stock/templates-page') },
      { path: 'profiles', loadComponent: () => import('./stock/profiles-page') },
      { path: 'images', loadComponent: () => import('./images/images-page') },
    ],
  },
] satisfies Routes;
