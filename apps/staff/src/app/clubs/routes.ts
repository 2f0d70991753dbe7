import { inject } from '@angular/core';
import type { CanActivateFn, Routes } from '@angular/router';
import { askBeforeLeaving, Session } from '@carrel/web';
import { requires } from '../access/guards';
import { PLACE_HOLDS } from '../circulation/permissions';
import { EDIT_CLUBS, EDIT_TEMPLATES } from './club-links';

const editsEither: CanActivateFn = (route, state) =>
  inject(Session).may(EDIT_TEMPLATES) || requires(EDIT_CLUBS)(route, state);

export default [
  { path: '', canActivate: [editsEither], loadComponent: () => import('./clubs-page') },
  ...['templates/new', 'templates/:id'].map((path) => ({
    path,
    canActivate: [requires(EDIT_TEMPLATES)],
    canDeactivate: [askBeforeLeaving],
    loadComponent: () => import('./templates/template-page'),
  })),
  { path: ':id', canActivate: [requires(EDIT_CLUBS)], loadComponent: () => import('./club-page') },
  {
    path: ':id/holds/:recordId',
    canActivate: [requires(EDIT_CLUBS), requires(PLACE_HOLDS)],
    loadComponent: () => import('./holds/club-holds-page'),
  },
] satisfies Routes;
