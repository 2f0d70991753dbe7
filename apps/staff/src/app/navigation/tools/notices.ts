import type { Destination } from '../destination';

const group = $localize`Notices`;

export const NOTICE_TOOLS: Destination[] = [
  {
    places: ['tools'],
    group,
    label: $localize`Notices and slips`,
    description: $localize`Edit what patrons are sent and handed, with a live preview.`,
    icon: 'description',
    link: '/notices/templates',
    permissions: ['tools.edit_notices'],
  },
  {
    places: ['tools'],
    group,
    label: $localize`Overdue triggers`,
    description: $localize`Set when overdue notices go out, and see who gets what.`,
    icon: 'notifications',
    link: '/notices/overdue',
    kohaNames: ['Overdue notice/status triggers'],
    permissions: ['tools.edit_notice_status_triggers'],
  },
  {
    places: ['tools'],
    group,
    label: $localize`Outbox`,
    description: $localize`Read, resend and print the messages to patrons.`,
    icon: 'outbox',
    link: '/notices/outbox',
    kohaNames: ['Message queue'],
    permissions: ['tools.edit_notices'],
  },
];
