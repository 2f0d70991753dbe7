import type { Routes } from '@angular/router';

export const COMMUNITY_ROUTES: Routes = [];
