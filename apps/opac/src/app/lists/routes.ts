import type { Routes } from '@angular/router';

export const LIST_ROUTES: Routes = [];
