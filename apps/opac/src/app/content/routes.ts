import type { Routes } from '@angular/router';

export const CONTENT_ROUTES: Routes = [];
