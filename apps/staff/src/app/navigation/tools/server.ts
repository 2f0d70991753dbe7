import type { Destination } from '../destination';

const group = $localize`Reports and the server`;

export const SERVER_TOOLS: Destination[] = [
  {
    places: ['tools'],
    group,
    label: $localize`CSV profiles`,
    description: $localize`Choose the columns of downloaded carts, lists and lost items.`,
    icon: 'download',
    link: '/csv-profiles',
    permissions: ['tools.manage_csv_profiles'],
  },
  {
    places: ['tools'],
    group,
    label: $localize`Log viewer`,
    description: $localize`See who changed what, with the fields before and after.`,
    icon: 'history',
    link: '/log',
    permissions: ['tools.view_system_logs'],
  },
  {
    places: ['tools'],
    group,
    label: $localize`Tool plugins`,
    description: $localize`Configure and run the tools that packages add.`,
    icon: 'code',
    link: '/plugins',
    permissions: ['plugins.tool'],
  },
  {
    places: ['tools'],
    group,
    label: $localize`Task scheduler`,
    description: $localize`Mail reports and import patrons by the clock, and see the nightly jobs.`,
    icon: 'schedule',
    link: '/scheduler',
    permissions: ['tools.schedule_tasks'],
  },
  {
    places: ['tools'],
    group,
    label: $localize`Access files`,
    description: $localize`Download from the folders that the server shares.`,
    icon: 'download',
    link: '/server-files',
    permissions: ['tools.access_files'],
  },
];
