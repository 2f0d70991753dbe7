import { type MarcField, toIso2709 } from '@carrel/marc';
import type { DownloadedRecord } from './download-formats';

/** A record that is too large for the format goes without its items, or else as its title and number. */
export function iso2709Of({ title, marc: { leader, fields } }: DownloadedRecord): Buffer {
  const brief: MarcField[] = [
    { tag: '245', ind1: '0', ind2: '0', subfields: [{ code: 'a', value: title.title }] },
    { tag: '999', ind1: ' ', ind2: ' ', subfields: [{ code: 'c', value: String(title.id) }] },
  ];
  for (const kept of [fields, fields.filter(({ tag }) => tag !== '952'), brief]) {
    const written = toIso2709({ leader, fields: kept }, 'utf8');
    if (written.ok) return written.bytes;
  }
  throw new Error(`Record ${title.id} can't be written as ISO 2709.`);
}
