import { inChunks, quoted } from '@carrel/core';
import { asPhoto, NO_END } from '@carrel/patrons';
import { createHash } from 'node:crypto';
import { collationKey } from '../../moving/collation-key';
import type { KohaRow } from '../../moving/koha-row';
import type { Move, Part } from '../../moving/move';
import { valueCategories } from '../settings/settings';

const KEY = 'borrowernumber';
const PHOTOS_AT_ONCE = 4;

async function bringAttributes(move: Move): Promise<void> {
  const categoryIn = await valueCategories(move);
  const codes = new Map<string, string>();
  const addType = (row: KohaRow, code: string, isDefined: boolean): string => {
    codes.set(collationKey(code), code);
    const type = {
      code,
      name: row.text('description') ?? code,
      is_repeatable: !isDefined || row.flag('repeatable'),
      is_unique: row.flag('unique_id'),
      // Carrel's mandatory is for all categories.
      is_mandatory: row.flag('mandatory') && !row.text('category_code'),
      is_searchable: row.flag('staff_searchable'),
      authorised_value_category_code: categoryIn(row, 'authorised_value_category'),
    };
    move.add('patron_attribute_type', type, row);
    if (!isDefined) row.repaired('code', `The type ${quoted(code)} is not defined, and was added.`);
    return code;
  };
  const types = await move.each('borrower_attribute_types', 'code', (row) => {
    addType(row, row.text('code') ?? 'UNKNOWN', true);
  });
  const count = await move.each('borrower_attributes', 'id', (row) => {
    const [given, value] = [row.text('code') ?? 'UNKNOWN', row.text('attribute')];
    const patronId = move.parent(row, KEY, move.patrons);
    if (patronId === null) return;
    if (!value) return row.repaired('attribute', 'It is empty, which is the same as having none.');
    const code = codes.get(collationKey(given)) ?? addType(row, given, false);
    const id = row.int('id');
    move.add('patron_attribute', { id, patron_id: patronId, type_code: code, value }, row);
  });
  move.tally('attributeTypes', types, 'patron_attribute_type');
  move.tally('patronAttributes', count, 'patron_attribute');
}

async function bringGuarantors(move: Move): Promise<void> {
  const add = (row: KohaRow, id: number | null, guarantee: string, guarantor: string): void => {
    const patronId = move.parent(row, guarantee, move.patrons);
    const guarantorId = row.int(guarantor) ?? 0;
    if (patronId === null) return;
    if (!move.patrons.has(guarantorId) || guarantorId === patronId)
      return row.repaired(
        guarantor,
        `Guarantor ${guarantorId} is no other patron, and was taken off.`,
      );
    const link = { id, patron_id: patronId, guarantor_id: guarantorId };
    move.add('patron_guarantor', { ...link, relationship: row.text('relationship') }, row);
  };
  let count = await move.each('borrower_relationships', 'id', (row) =>
    add(row, row.id, 'guarantee_id', 'guarantor_id'),
  );
  if (count === 0 && move.koha.find('borrowers')?.columns.has('guarantorid'))
    await move.again('borrowers', KEY, (row) => {
      if (!row.int('guarantorid')) return;
      add(row, null, KEY, 'guarantorid');
      count++;
    });
  move.tally('guarantors', count, 'patron_guarantor');
}

async function bringRestrictions(move: Move): Promise<void> {
  const restricted = new Set<number>();
  const add = (row: KohaRow, patronId: number, until: string | null, comment: string): void => {
    const restriction = {
      id: row.int('borrower_debarment_id'),
      patron_id: patronId,
      type: row.text('type') ?? 'MANUAL',
      expires_on: until === NO_END ? null : until,
      comment: row.text(comment),
      created_by: move.anyPatron(row, 'manager_id'),
      created_at: row.instant('created') ?? move.now,
    };
    move.add('patron_restriction', restriction, row);
    restricted.add(patronId);
  };
  const count = await move.each('borrower_debarments', 'borrower_debarment_id', (row) => {
    const patronId = move.parent(row, KEY, move.patrons);
    if (patronId !== null) add(row, patronId, row.day('expiration'), 'comment');
  });
  // It is this column that Koha's desk goes by.
  await move.again('borrowers', KEY, (row) => {
    const until = restricted.has(row.id) ? null : row.day('debarred');
    if (!until) return;
    add(row, row.id, until, 'debarredcomment');
    row.repaired('debarred', 'The patron is marked as restricted, and was given a restriction.');
  });
  move.tally('restrictions', count, 'patron_restriction');
}

async function bringPhotos(move: Move): Promise<void> {
  const bring = async (row: KohaRow): Promise<void> => {
    const id = move.parent(row, KEY, move.patrons);
    if (id === null) return;
    const photo = await asPhoto(row.bytes('imagefile'));
    if (!photo.ok) return row.leftOut('imagefile', photo.errors[0].message);
    const digest = createHash('sha256').update(photo.value).digest('hex');
    move.add('patron_image', { id, patron_id: id, digest, bytes: photo.value }, row);
    move.add('patron_photo', { patron_id: id, image_id: id }, row);
  };
  for await (const rows of move.chunks('patronimage', KEY))
    for (const some of inChunks(rows, PHOTOS_AT_ONCE)) await Promise.all(some.map(bring));
  move.tally('patronImages', move.koha.count('patronimage'), 'patron_photo');
}

async function bringLists(move: Move): Promise<void> {
  const lists = await move.each('patron_lists', 'patron_list_id', (row) => {
    const owner = move.anyPatron(row, 'owner');
    if (!owner && !row.flag('shared')) row.repaired('owner', 'Its owner is gone, so it is shared.');
    const list = { id: row.id, name: row.text('name') ?? `List ${row.id}`, owner_id: owner };
    move.add('patron_list', { ...list, is_shared: !owner || row.flag('shared') }, row);
  });
  const members = await move.each('patron_list_patrons', 'patron_list_patron_id', (row) => {
    const patronId = move.parent(row, KEY, move.patrons);
    if (patronId === null) return;
    const member = { id: row.id, list_id: row.int('patron_list_id'), patron_id: patronId };
    move.add('patron_list_member', member, row);
  });
  move.tally('patronLists', lists, 'patron_list');
  move.tally('patronListEntries', members, 'patron_list_member');
}

export const PATRON_DETAILS: Part = {
  step: "Patrons' details",
  reads: [
    'borrower_attribute_types',
    'borrower_attributes',
    'borrower_relationships',
    'borrower_debarments',
    'patronimage',
    'patron_lists',
    'patron_list_patrons',
  ],
  async bring(move) {
    await bringAttributes(move);
    await bringGuarantors(move);
    await bringRestrictions(move);
    await bringPhotos(move);
    await bringLists(move);
  },
};
