import { changesTo, codeKey, groupBy, isEmpty, Outcome, type PlannedRow } from '@carrel/core';
import type { MarcRecord } from '@carrel/marc';
import { ITEM_PREFIX, UNCODED_ITEM_PREFIX } from '../catalog-wording';
import { BLANK_ITEM, type ItemValues } from '../items/item-values';
import type { Item } from '../items/item.entity';
import { changesMarc, patched } from '../records/marc-changes';

type Values = Partial<ItemValues>;

/** The catalogue as it is now, as far as some rows touch it. */
export interface Present {
  marcs: Map<number, MarcRecord>;
  itemsOfRecord: Map<number, Item[]>;
  /** By `codeKey`. */
  byBarcode: Map<string, Item>;
  recordBlocks: Map<number, string[]>;
  itemBlocks: Map<number, string[]>;
}

/** What must be written for one row. */
export interface Steps {
  before: MarcRecord | null;
  /** Null unless the record is added or its MARC changes. */
  after: MarcRecord | null;
  add: Values[];
  change: { before: Item; values: Values }[];
  remove: Item[];
}

export function itemChangesOf({
  changes = {},
}: PlannedRow): { barcode: string | null; before: Values | null; after: Values | null }[] {
  return Object.entries(changes).flatMap(([key, values]) => {
    const [before, after] = values as (Values | null)[];
    if (key.startsWith(ITEM_PREFIX))
      return { barcode: key.slice(ITEM_PREFIX.length), before, after };
    return key.startsWith(UNCODED_ITEM_PREFIX) ? { barcode: null, before, after } : [];
  });
}

/** The row's steps, or why it no longer holds. `since` finishes "The record has changed…". */
export function stepsOf(row: PlannedRow, present: Present, since: string): Steps | string[] {
  const { outcome, changes = {} } = row;
  const id = outcome === Outcome.CREATED ? 0 : (row.subjectId ?? 0);
  const marc = present.marcs.get(id) ?? null;
  if (id && !marc) return ['The record has been deleted.'];
  const after = patched(marc, changes);
  const isDeletion = outcome === Outcome.DELETED;
  if (!after || (isDeletion && after.fields.length > 0))
    return [`The record has changed ${since}, and is left as it is.`];

  const steps: Steps = {
    before: marc,
    after: changesMarc(changes) && !isDeletion ? after : null,
    add: [],
    change: [],
    remove: [],
  };
  const others = new Set(present.itemsOfRecord.get(id));
  const byCode = groupBy(others, ({ barcode }) => codeKey(barcode ?? ''));
  const reasons: string[] = [];
  for (const { barcode, before, after: values } of itemChangesOf(row)) {
    const name = barcode ? `Item ${barcode}` : 'An item without a barcode';
    const key = codeKey(barcode ?? '');
    if (!before) {
      if (present.byBarcode.has(key))
        reasons.push(`Another item has taken the barcode ${barcode} ${since}.`);
      steps.add.push(values ?? {});
      continue;
    }
    const expected = values ? before : { ...BLANK_ITEM, ...before };
    const item = byCode
      .get(key)
      ?.find((each) => others.has(each) && isEmpty(changesTo(each, expected)));
    if (!item) {
      reasons.push(`${name} has changed or gone ${since}, so the record is left as it is.`);
      continue;
    }
    others.delete(item);
    if (values) steps.change.push({ before: item, values });
    else {
      steps.remove.push(item);
      reasons.push(
        ...(present.itemBlocks.get(item.id) ?? []).map((reason) => `${name}: ${reason}`),
      );
    }
  }
  if (isDeletion && reasons.length === 0) {
    if (others.size > 0) reasons.push(`The record has been given other items ${since}.`);
    reasons.push(...(present.recordBlocks.get(id) ?? []));
  }
  if (reasons.length > 0) return reasons;
  // Another row of the same record must not count on the items that this one removes.
  if (id) present.itemsOfRecord.set(id, [...others, ...steps.change.map(({ before }) => before)]);
  return steps;
}
