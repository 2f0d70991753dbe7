import type { Crumb } from '@carrel/web';

export const CASH_CRUMBS: Crumb[] = [
  { label: $localize`Tools`, link: '/tools' },
  { label: $localize`Cash summary`, link: '/cash' },
];
