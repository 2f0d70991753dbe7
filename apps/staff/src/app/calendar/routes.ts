import type { Routes } from '@angular/router';
import { requires } from '../access/guards';

const canActivate = [requires('tools.edit_calendar')];

export default [
  { path: '', canActivate, loadComponent: () => import('./calendar-page') },
  { path: 'import', canActivate, loadComponent: () => import('./import/calendar-import-page') },
] satisfies Routes;
