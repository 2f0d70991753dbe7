import { Injectable, signal } from '@angular/core';

export interface Crumb {
  label: string;
  link: string;
}

/** The breadcrumbs of the page on show, for whatever stands outside the page. */
@Injectable({ providedIn: 'root' })
export class Trail {
  readonly crumbs = signal<Crumb[]>([]);
}
