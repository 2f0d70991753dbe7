import type { RowOf } from '@carrel/web';
import type { AuditLogQuery } from './generated/log';

export type Entry = RowOf<AuditLogQuery>;

export const CHANNELS: Record<Entry['channel'], string> = {
  WEB: $localize`Console`,
  API: $localize`API token`,
  OPAC: $localize`Public catalogue`,
  COMMAND: $localize`Command line`,
  SYSTEM: $localize`Carrel itself`,
};

/** By subject type. One that ends in a slash takes the subject's id. */
const PAGES: Partial<Record<string, string>> = {
  patron: '/patrons/',
  photo: '/patrons/',
  record: '/catalog/records/',
  batch: '/batches/',
  basket: '/acquisitions/baskets/',
  vendor: '/acquisitions/vendors/',
  subscription: '/serials/',
  club: '/clubs/',
  'club template': '/clubs/templates/',
  'card batch': '/cards/batches/',
  'card layout': '/cards/layouts/',
  'card template': '/cards/templates/',
  'printer profile': '/cards/profiles/',
  'CSV profile': '/csv-profiles/',
  'scheduled task': '/scheduler/',
  plugin: '/plugins/',
  'API token': '/integrations/tokens',
  webhook: '/integrations/webhooks/',
  'patron list': '/patrons/lists/',
  register: '/cash/registers/',
  report: '/reports/',
  'rotating collection': '/circulation/collections/',
  'account type': '/admin/account-types',
  'payment type': '/admin/payment-types',
  'authorised value category': '/admin/authorised-values',
  file: '/content/files',
  tag: '/community/tags',
  'problem report': '/community/problems',
  'catalogue concern': '/concerns/',
  'attribute type': '/admin/attribute-types',
  'authorised value': '/admin/authorised-values',
  'circulation rule': '/admin/circulation-rules',
  closure: '/calendar',
  'item type': '/admin/item-types',
  library: '/admin/libraries',
  'notice template': '/notices/templates',
  'overdue trigger': '/notices/overdue',
  'patron category': '/admin/patron-categories',
  preference: '/admin/preferences',
  quote: '/content/quotes',
  'server folder': '/server-files',
};

/** A loan, hold, account line or item has no page of its own, so it leads to its patron or record. */
export function pageOf(entry: Entry): string | null {
  const {
    subjectType,
    subjectId,
    action,
    subjectPatronId: patronId,
    subjectRecordId: recordId,
  } = entry;
  const page = PAGES[subjectType];
  if (page?.endsWith('/')) return /^(DELETE|ERASE)$/.test(action) ? null : page + subjectId;

  return (
    page ?? (patronId ? `/patrons/${patronId}` : recordId ? `/catalog/records/${recordId}` : null)
  );
}

/** "LIFT_RESTRICTION" as "Lift restriction". */
export function inWords(code: string): string {
  const words = code.includes(' ') ? code : code.toLowerCase().replaceAll('_', ' ');
  return words.charAt(0).toUpperCase() + words.slice(1);
}
