import type { RowOf } from '@carrel/web';
import type { AuditLogQuery } from './generated/log';

export type Entry = RowOf<AuditLogQuery>;

export const CHANNELS: Record<Entry['channel'], string> = {
  WEB: $localize`Console or API`,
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
  club: '/clubs/',
  'club template': '/clubs/templates/',
  'card batch': '/cards/batches/',
  'card layout': '/cards/layouts/',
  'card template': '/cards/templates/',
  'printer profile': '/cards/profiles/',
  'patron list': '/patrons/lists/',
  register: '/cash/registers/',
  report: '/reports/',
  'rotating collection': '/circulation/collections/',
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
};

/** A loan, hold or item has no page of its own, so it leads to its patron or record. */
export function pageOf({ subjectType, subjectId, action, changes }: Entry): string | null {
  const page = PAGES[subjectType];
  if (page?.endsWith('/')) return /^(DELETE|ERASE)$/.test(action) ? null : page + subjectId;
  const idIn = (name: string): string | undefined => {
    const change = changes.find(({ field }) => field === name);
    return /^\d+$/.exec(change?.after ?? change?.before ?? '')?.[0];
  };
  const [patronId, recordId] = [idIn('patronId'), idIn('recordId')];
  return (
    page ?? (patronId ? `/patrons/${patronId}` : recordId ? `/catalog/records/${recordId}` : null)
  );
}

/** "LIFT_RESTRICTION" as "Lift restriction". */
export function inWords(code: string): string {
  return code.charAt(0).toUpperCase() + code.slice(1).toLowerCase().replaceAll('_', ' ');
}
