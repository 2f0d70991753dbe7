import { computed, signal } from '@angular/core';
import type { UserError } from '@carrel/web';
import type { WholeMarcFragment } from '../generated/catalog';
import type { RecordInput } from './generated/record-edit';

export interface DraftSubfield {
  key: number;
  code: string;
  value: string;
}

/** A control field keeps its text in its only subfield, so that correcting a tag loses nothing. */
export interface DraftField {
  key: number;
  tag: string;
  ind1: string;
  ind2: string;
  isControl: boolean;
  subfields: DraftSubfield[];
}

const BOOK_FIELDS = [
  '020   a',
  '100 1 a',
  '245 10abc',
  '250   a',
  '264  1abc',
  '300   a',
  '520   a',
  '650  4a',
];

export const BOOK_TEMPLATE: WholeMarcFragment = {
  leader: '00000nam a2200000 i 4500',
  fields: BOOK_FIELDS.map((line) => ({
    tag: line.slice(0, 3),
    value: null,
    ind1: line[4],
    ind2: line[5],
    subfields: [...line.slice(6)].map((code) => ({ code, value: '' })),
  })),
};

/** The id of the box for one part of a field or subfield. */
export const boxId = ({ key }: { key: number }, part: string): string => `marc-${key}-${part}`;
export const LEADER_BOX = 'marc-leader';

function moved<T>(list: T[], index: number, by: number): T[] {
  const others = list.filter((_, at) => at !== index);
  others.splice(Math.max(0, index + by), 0, list[index]);
  return others;
}

const inserted = <T>(list: T[], index: number, added: T): T[] => [
  ...list.slice(0, index),
  added,
  ...list.slice(index),
];

/** A record while it is being edited. What is left empty is not saved. */
export class MarcDraft {
  private keys = 0;
  private readonly initial: string;

  readonly leader = signal('');
  readonly fields = signal<DraftField[]>([]);
  /** By the id of the box at fault. */
  readonly errors = signal<Record<string, string | undefined>>({});
  readonly isChanged = computed(() => JSON.stringify(this.input()) !== this.initial);

  private readonly filled = computed(() =>
    this.fields()
      .map((field) => ({ ...field, subfields: field.subfields.filter(({ value }) => value) }))
      .filter(({ subfields }) => subfields.length > 0),
  );
  readonly input = computed((): RecordInput => ({
    leader: this.leader(),
    fields: this.filled().map(({ tag, ind1, ind2, isControl, subfields }) =>
      isControl
        ? { tag, value: subfields[0].value }
        : { tag, ind1, ind2, subfields: subfields.map(({ code, value }) => ({ code, value })) },
    ),
  }));

  constructor({ leader, fields }: WholeMarcFragment) {
    this.leader.set(leader);
    this.fields.set(
      fields.map(({ tag, value, ind1, ind2, subfields }) => ({
        key: ++this.keys,
        tag,
        ind1: ind1?.trim() ?? '',
        ind2: ind2?.trim() ?? '',
        isControl: !subfields,
        subfields: (subfields ?? [{ code: 'a', value: value ?? '' }]).map((each) => ({
          ...each,
          key: ++this.keys,
        })),
      })),
    );
    this.initial = JSON.stringify(this.input());
  }

  change(field: DraftField, values: Partial<DraftField>): void {
    this.fields.update((fields) =>
      fields.map((each) => (each.key === field.key ? { ...each, ...values } : each)),
    );
  }

  setTag(field: DraftField, tag: string): void {
    this.change(field, { tag, isControl: /^00\d$/.test(tag) && field.subfields.length === 1 });
  }

  changeSubfield(field: DraftField, index: number, values: Partial<DraftSubfield>): void {
    this.change(field, {
      subfields: field.subfields.map((each, at) => (at === index ? { ...each, ...values } : each)),
    });
  }

  // Each of these gives the id of the box in which the cataloguer goes on.

  addField(index = this.fields().length): string {
    const subfields = [{ key: ++this.keys, code: 'a', value: '' }];
    const field = { key: ++this.keys, tag: '', ind1: '', ind2: '', isControl: false, subfields };
    this.fields.update((fields) => inserted(fields, index, field));
    return boxId(field, 'tag');
  }

  moveField(index: number, by: number): string {
    const field = this.fields()[index];
    this.fields.update((fields) => moved(fields, index, by));
    return boxId(field, 'tag');
  }

  removeField(index: number): string {
    this.fields.update((fields) => fields.filter((_, at) => at !== index));
    const next = this.fields()[index] ?? this.fields().at(-1);
    return next ? boxId(next, 'tag') : LEADER_BOX;
  }

  addSubfield(field: DraftField, index: number): string {
    const subfield = { key: ++this.keys, code: '', value: '' };
    this.change(field, { subfields: inserted(field.subfields, index, subfield) });
    return boxId(subfield, 'code');
  }

  moveSubfield(field: DraftField, index: number, by: number): string {
    this.change(field, { subfields: moved(field.subfields, index, by) });
    return boxId(field.subfields[index], 'value');
  }

  removeSubfield(field: DraftField, index: number): string {
    const subfields = field.subfields.filter((_, at) => at !== index);
    if (subfields.length === 0) return this.removeField(this.fields().indexOf(field));
    this.change(field, { subfields });
    return boxId(subfields[Math.max(0, index - 1)], 'value');
  }

  /** Puts each of the server's errors on its box, and gives those that have none. */
  blame(errors: readonly UserError[]): UserError[] {
    const placed = errors.map((error) => ({ error, box: this.boxOf(error) }));
    this.errors.set(
      Object.fromEntries(placed.flatMap(({ error, box }) => (box ? [[box, error.message]] : []))),
    );
    return placed.flatMap(({ error, box }) => (box ? [] : error));
  }

  forgive(box: string): void {
    if (this.errors()[box]) this.errors.update((errors) => ({ ...errors, [box]: undefined }));
  }

  private boxOf({ field: path, code }: UserError): string | null {
    const [top, index, part, subfield, subPart] = path ?? [];
    if (top === 'leader') return LEADER_BOX;
    // The title that is missing was not sent, so the server could not say which box is meant.
    const title = this.fields().find(({ tag }) => tag === '245');
    if (code === 'REQUIRED' && title) return boxId(title.subfields[0], 'value');
    const field = this.filled()[Number(index)];
    if (!field) return null;
    if (part === 'value') return boxId(field.subfields[0], 'value');
    if (part !== 'subfields') return boxId(field, part);
    return boxId(field.subfields[Number(subfield)] ?? field.subfields[0], subPart ?? 'value');
  }
}
