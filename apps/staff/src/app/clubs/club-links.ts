import type { Crumb } from '@carrel/web';

export const EDIT_TEMPLATES = 'clubs.edit_templates';
export const EDIT_CLUBS = 'clubs.edit_clubs';
export const ENROL = 'clubs.enroll';

export const TOOLS_CRUMB: Crumb = { label: $localize`Tools`, link: '/tools' };
export const CLUBS_CRUMBS: Crumb[] = [TOOLS_CRUMB, { label: $localize`Clubs`, link: '/clubs' }];

export const clubLink = ({ id }: { id: string }): string => `/clubs/${id}`;
export const templateLink = ({ id }: { id: string }): string => `/clubs/templates/${id}`;
export const clubHoldLink = (clubId: string, recordId: string): string =>
  `/clubs/${clubId}/holds/${recordId}`;
