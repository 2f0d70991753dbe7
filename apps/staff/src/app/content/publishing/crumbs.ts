import type { Crumb } from '@carrel/web';

export const TOOLS_CRUMBS: Crumb[] = [{ label: $localize`Tools`, link: '/tools' }];
