import type { Routes } from '@angular/router';
import { requires } from '../../access/guards';

const moderatesTags = [requires('tools.moderate_tags')];

export default [
  {
    path: 'comments',
    canActivate: [requires('tools.moderate_comments')],
    loadComponent: () => import('./moderation/comments-page'),
  },
  {
    path: 'tags',
    canActivate: moderatesTags,
    loadComponent: () => import('./moderation/tags-page'),
  },
  {
    path: 'tags/:id',
    canActivate: moderatesTags,
    loadComponent: () => import('./moderation/tag-page'),
  },
  {
    path: 'problems',
    canActivate: [requires('problem_reports.manage_problem_reports')],
    loadComponent: () => import('./moderation/problems-page'),
  },
  { path: 'cart', loadComponent: () => import('./lists/cart-page') },
  { path: 'lists', loadComponent: () => import('./lists/lists-page') },
  { path: 'lists/:id', loadComponent: () => import('./lists/list-page') },
] satisfies Routes;
