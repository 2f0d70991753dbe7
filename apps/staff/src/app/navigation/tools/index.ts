import type { Destination } from '../destination';
import { CASH_TOOLS } from './cash';
import { CATALOGUE_TOOLS } from './catalogue';
import { LENDING_TOOLS } from './lending';
import { NOTICE_TOOLS } from './notices';
import { PATRON_TOOLS } from './patrons';
import { PUBLIC_CATALOGUE_TOOLS } from './public-catalogue';
import { SERVER_TOOLS } from './server';

/** The Tools page. */
export const TOOLS: Destination[] = [
  ...PATRON_TOOLS,
  ...CATALOGUE_TOOLS,
  ...LENDING_TOOLS,
  ...NOTICE_TOOLS,
  ...PUBLIC_CATALOGUE_TOOLS,
  ...CASH_TOOLS,
  ...SERVER_TOOLS,
  {
    places: ['main', 'tools'],
    group: $localize`Bulk changes`,
    label: $localize`Batches`,
    description: $localize`See what each bulk change did, row by row, and undo it.`,
    icon: 'stacks',
    link: '/batches',
    kohaNames: ['Background jobs'],
    // The permission of every tool that makes batches.
    permissions: [
      'tools.stage_marc_import',
      'tools.items_batchmod',
      'tools.items_batchdel',
      'tools.records_batchmod',
      'tools.records_batchdel',
      'tools.import_patrons',
      'tools.edit_patrons',
      'tools.delete_anonymize_patrons',
      'tools.batch_upload_patron_images',
      'clubs.edit_clubs',
      'tools.edit_calendar',
      'tools.batch_extend_due_dates',
      'tools.rotating_collections',
    ],
  },
];
