import { type Changes, groupBy } from '@carrel/core';
import { isDataField, type MarcField, type MarcRecord } from '@carrel/marc';

export const LEADER = 'leader';
export const TAG_PREFIX = 'marc.';

/** The fields of one tag, each with its place in the record. */
export type PlacedFields = [place: number, field: MarcField][];

function byTag(record: MarcRecord | null): Map<string, PlacedFields> {
  return groupBy(record?.fields.entries() ?? [], ([, { tag }]) => TAG_PREFIX + tag);
}

function contentOf(placed: PlacedFields | null | undefined): string {
  return JSON.stringify(
    (placed ?? []).map(([, field]) =>
      isDataField(field)
        ? [field.ind1, field.ind2, field.subfields.map(({ code, value }) => code + value)]
        : field.value,
    ),
  );
}

/** The difference between two records, tag by tag. People can read it, and `patched` can apply it. */
export function marcChanges(before: MarcRecord | null, after: MarcRecord | null): Changes {
  const [old, wanted] = [byTag(before), byTag(after)];
  const keys = [...new Set([...old.keys(), ...wanted.keys()])].sort();
  const same = new Set(
    before && after
      ? keys.filter((key) => contentOf(old.get(key)) === contentOf(wanted.get(key)))
      : [],
  );
  const orderOf = (record: MarcRecord | null): string | undefined =>
    record?.fields.flatMap(({ tag }) => (same.has(TAG_PREFIX + tag) ? tag : [])).join();
  // Fields that only moved must be listed too, or a patch could not put them in their places.
  if (orderOf(before) !== orderOf(after)) same.clear();
  const changes: Changes = {};
  for (const key of keys.filter((each) => !same.has(each)))
    changes[key] = [old.get(key) ?? null, wanted.get(key) ?? null];
  if (before?.leader !== after?.leader)
    changes[LEADER] = [before?.leader ?? null, after?.leader ?? null];
  return changes;
}

export function changesMarc(changes: Changes): boolean {
  return Object.keys(changes).some((key) => key === LEADER || key.startsWith(TAG_PREFIX));
}

/** The record with the changes made, or null if a tag no longer is as they expect to find it. */
export function patched(record: MarcRecord | null, changes: Changes): MarcRecord | null {
  const [leaderBefore, leader] = changes[LEADER] ?? [record?.leader, record?.leader];
  if ((record?.leader ?? null) !== leaderBefore) return null;
  const present = byTag(record);
  const added: PlacedFields = [];
  for (const [key, values] of Object.entries(changes)) {
    if (!key.startsWith(TAG_PREFIX)) continue;
    const [before, after] = values as (PlacedFields | null)[];
    if (contentOf(present.get(key)) !== contentOf(before)) return null;
    added.push(...(after ?? []));
  }
  const fields = record?.fields.filter(({ tag }) => !(TAG_PREFIX + tag in changes)) ?? [];
  for (const [place, field] of added.sort(([a], [b]) => a - b)) fields.splice(place, 0, field);
  return { leader: String(leader), fields };
}

/** A field as cataloguers write it, without its tag: "10 $a Title". */
export function fieldText(field: MarcField): string {
  if (!isDataField(field)) return field.value;
  const indicators = (field.ind1 + field.ind2).replaceAll(' ', '_');
  const subfields = field.subfields.map(({ code, value }) => `$${code} ${value}`);
  return [...(indicators === '__' ? [] : [indicators]), ...subfields].join(' ');
}
