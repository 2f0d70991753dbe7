import type { Crumb } from '@carrel/web';

export const CATALOG_CRUMBS: Crumb[] = [{ label: $localize`Catalogue`, link: '/catalog' }];

export const recordLink = ({ id }: { id: string }): string => `/catalog/records/${id}`;
