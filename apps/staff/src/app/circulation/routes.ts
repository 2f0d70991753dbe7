import { inject } from '@angular/core';
import type { Routes } from '@angular/router';
import { finishScansFirst, Session } from '@carrel/web';
import { requires } from '../access/guards';
import { HOLD_VIEWS } from './holds/hold-views';
import { CIRCULATE, MANAGE_NOTES, MANAGE_RECALLS, SEE_PATRONS } from './permissions';

const SCANNING = { canActivate: [requires(CIRCULATE)], canDeactivate: [finishScansFirst] };

const PAGES: Routes = [
  {
    path: '',
    pathMatch: 'full',
    redirectTo: async () => {
      const session = inject(Session);
      // Redirects come before the guard that would have loaded it.
      if (!session.site()) await session.load();
      return session.may(SEE_PATRONS) ? 'check-out' : 'check-in';
    },
  },
  {
    ...SCANNING,
    path: 'check-out',
    canActivate: [requires(CIRCULATE), requires(SEE_PATRONS)],
    loadComponent: () => import('./desk/check-out-page'),
  },
  { ...SCANNING, path: 'check-in', loadComponent: () => import('./desk/check-in-page') },
  { ...SCANNING, path: 'renew', loadComponent: () => import('./desk/renew-page') },
  { ...SCANNING, path: 'transfers', loadComponent: () => import('./transfers/transfers-page') },
  {
    path: 'overdue',
    canActivate: [requires(SEE_PATRONS)],
    loadComponent: () => import('./loans/overdue-page'),
  },
  {
    path: 'notes',
    canActivate: [requires(MANAGE_NOTES)],
    loadComponent: () => import('./notes/notes-page'),
  },
  {
    path: 'recalls',
    canActivate: [requires(MANAGE_RECALLS)],
    loadComponent: () => import('./requests/recall-table'),
  },
  {
    path: 'article-requests',
    canActivate: [requires(CIRCULATE)],
    loadComponent: () => import('./requests/article-table'),
  },
  { path: 'holds', pathMatch: 'full', redirectTo: 'holds/pull' },
  {
    path: 'holds/pull',
    canActivate: [requires(CIRCULATE)],
    loadComponent: () => import('./holds/pull-page'),
  },
  ...Object.keys(HOLD_VIEWS).map((name) => ({
    path: `holds/${name}`,
    data: { name },
    canActivate: [requires(SEE_PATRONS)],
    loadComponent: () => import('./holds/holds-page'),
  })),
];

export default [
  { path: '', loadComponent: () => import('./circulation-page'), children: PAGES },
] satisfies Routes;
