import type { Routes } from '@angular/router';
import {
  atEntrance,
  forStaff,
  forStaffBeforeSetUp,
  forStaffBeforeTwoFactor,
  requires,
} from './access/guards';

/** The pages inside the shell. Each module adds a line, and keeps its routes in its own folder. */
const PAGES: Routes = [
  { path: '', pathMatch: 'full', loadComponent: () => import('./home/home-page') },
  { path: 'tools', loadComponent: () => import('./tools/tools-page') },
  { path: 'admin', loadChildren: () => import('./admin/routes') },
  { path: 'patrons', loadChildren: () => import('./patrons/routes') },
  { path: 'catalog', loadChildren: () => import('./catalog/routes') },
  { path: 'calendar', loadChildren: () => import('./calendar/routes') },
  {
    path: 'circulation/extend',
    canActivate: [requires('tools.batch_extend_due_dates')],
    loadComponent: () => import('./circulation/extend/extend-page'),
  },
  {
    path: 'circulation/collections',
    loadChildren: () => import('./circulation/collections/routes'),
  },
  { path: 'circulation', loadChildren: () => import('./circulation/routes') },
  {
    path: 'cards',
    canActivate: [requires('tools.label_creator')],
    loadChildren: () => import('./card-creator/routes'),
  },
  { path: 'cash', loadChildren: () => import('./cash/routes') },
  { path: 'acquisitions', loadChildren: () => import('./acquisitions/routes') },
  {
    path: 'serials',
    canActivate: [requires('serials.view_subscriptions')],
    loadChildren: () => import('./acquisitions/serials/routes'),
  },
  { path: 'clubs', loadChildren: () => import('./clubs/routes') },
  { path: 'notices/templates', loadChildren: () => import('./notices/writing/routes') },
  { path: 'notices', loadChildren: () => import('./notices/sending/routes') },
  { path: 'content', loadChildren: () => import('./content/publishing/routes') },
  { path: 'community', loadChildren: () => import('./content/community/routes') },
  { path: 'concerns', loadChildren: () => import('./content/concerns/routes') },
  {
    path: 'discharges',
    canActivate: [requires('borrowers.edit_borrowers')],
    loadComponent: () => import('./circulation/discharges/discharges-page'),
  },
  {
    path: 'reports',
    canActivate: [requires('reports.execute_reports')],
    loadChildren: () => import('./reports/sql/routes'),
  },
  {
    path: 'csv-profiles',
    canActivate: [requires('tools.manage_csv_profiles')],
    loadChildren: () => import('./reports/profiles/routes'),
  },
  {
    path: 'scheduler',
    canActivate: [requires('tools.schedule_tasks')],
    loadChildren: () => import('./reports/scheduler/routes'),
  },
  {
    path: 'server-files',
    canActivate: [requires('tools.access_files')],
    loadComponent: () => import('./reports/files/server-files-page'),
  },
  {
    path: 'log',
    canActivate: [requires('tools.view_system_logs')],
    loadComponent: () => import('./admin/log/log-page'),
  },
  {
    path: 'plugins',
    canActivate: [requires('plugins.tool')],
    loadChildren: () => import('./plugins/routes'),
  },
  {
    path: 'integrations',
    canActivate: [requires('superlibrarian')],
    loadChildren: () => import('./integrations/routes'),
  },
  { path: 'batches', loadChildren: () => import('./batches/routes') },
  { path: 'forbidden', loadComponent: () => import('./access/forbidden-page') },
  { path: '**', loadComponent: () => import('./access/not-found-page') },
];

export const ROUTES: Routes = [
  {
    path: 'sign-in',
    canActivate: [atEntrance],
    loadComponent: () => import('./access/sign-in-page'),
  },
  {
    path: 'not-staff',
    canActivate: [atEntrance],
    loadComponent: () => import('./access/not-staff-page'),
  },
  {
    path: 'two-factor',
    canActivate: [forStaffBeforeTwoFactor],
    loadComponent: () => import('./access/two-factor/two-factor-page'),
  },
  {
    path: 'set-up',
    canActivate: [atEntrance],
    loadComponent: () => import('./admin/set-up/set-up-page'),
  },
  {
    path: 'move-from-koha',
    canActivate: [forStaffBeforeSetUp],
    loadComponent: () => import('./koha-import/move-page'),
  },
  {
    path: '',
    canActivate: [forStaff],
    loadComponent: () => import('./shell/shell'),
    children: PAGES,
  },
];
