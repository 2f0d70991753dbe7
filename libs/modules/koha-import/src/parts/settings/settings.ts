import { collationKey } from '../../moving/collation-key';
import type { KohaRow } from '../../moving/koha-row';
import type { Move, Part } from '../../moving/move';

const CATEGORY_TYPES: Record<string, string | undefined> = {
  A: 'ADULT',
  C: 'CHILD',
  S: 'STAFF',
  I: 'ORGANISATION',
  P: 'PROFESSIONAL',
  X: 'STATISTICAL',
};

const joined = (row: KohaRow, ...columns: string[]): string | null =>
  columns.flatMap((column) => row.text(column) ?? []).join(', ') || null;

async function bringLibraries(move: Move): Promise<void> {
  const count = await move.each('branches', 'branchcode', (row) => {
    const code = move.libraries.define(row, 'branchcode');
    if (!code) return;
    const library = {
      code,
      name: row.text('branchname') ?? code,
      address: row.text('branchaddress1'),
      address2: joined(row, 'branchaddress2', 'branchaddress3'),
      city: row.text('branchcity'),
      state: row.text('branchstate'),
      postcode: row.text('branchzip'),
      country: row.text('branchcountry'),
      phone: row.text('branchphone'),
      // Without an address of its own, a library's mail came from the administrator's.
      email: row.text('branchemail') ?? (move.preference('KohaAdminEmailAddress') || null),
      url: row.text('branchurl'),
      notes: row.text('branchnotes'),
    };
    move.add('library', library, row);
  });
  move.tally('libraries', count, 'library');
}

async function bringCategories(move: Move): Promise<void> {
  const count = await move.each('categories', 'categorycode', (row) => {
    const code = move.categories.define(row, 'categorycode');
    if (!code) return;
    const months = row.int('enrolmentperiod') || null;
    const privacy = row.text('default_privacy')?.toUpperCase() ?? '';
    const category = {
      code,
      name: row.text('description') ?? code,
      type: CATEGORY_TYPES[row.text('category_type')?.toUpperCase() ?? ''] ?? 'ADULT',
      enrolment_months: months,
      enrolment_until: months ? null : row.day('enrolmentperioddate'),
      default_history_privacy: ['NEVER', 'FOREVER'].includes(privacy) ? privacy : 'DEFAULT',
      gets_overdue_notices: row.flag('overduenoticerequired'),
    };
    move.add('patron_category', category, row);
    for (const fee of ['enrolmentfee', 'reservefee'])
      if (row.amount(fee) > 0n) row.kept(fee, 'Carrel does not charge this fee by itself.');
    if (row.int('noissuescharge'))
      row.kept('noissuescharge', 'In Carrel, the preference of this name is for all categories.');
  });
  move.tally('patronCategories', count, 'patron_category');
}

async function bringItemTypes(move: Move): Promise<void> {
  const count = await move.each('itemtypes', 'itemtype', (row) => {
    const code = move.itemTypes.define(row, 'itemtype');
    if (!code) return;
    const type = {
      code,
      name: row.text('description') ?? code,
      is_not_for_loan: row.flag('notforloan'),
      default_price: row.decimal('defaultreplacecost'),
    };
    move.add('item_type', type, row);
    for (const fee of ['rentalcharge', 'rentalcharge_daily', 'rentalcharge_hourly', 'processfee'])
      if (row.amount(fee) > 0n) row.kept(fee, 'Carrel does not charge this fee by itself.');
  });
  move.tally('itemTypes', count, 'item_type');
}

/** Gives the spelling of the authorised value category that a column names, and adds one that is new. */
export async function valueCategories(
  move: Move,
): Promise<(row: KohaRow, column: string) => string | null> {
  const stored = await move.sql<{ code: string }>('SELECT code FROM authorised_value_category');
  const codes = new Map(stored.map(({ code }) => [collationKey(code), code]));
  return (row, column) => {
    const code = row.text(column);
    if (code && !codes.has(collationKey(code))) {
      codes.set(collationKey(code), code);
      move.add('authorised_value_category', { code }, row);
    }
    return codes.get(collationKey(code ?? '')) ?? null;
  };
}

async function bringAuthorisedValues(move: Move): Promise<void> {
  const categoryIn = await valueCategories(move);
  await move.each('authorised_value_categories', 'category_name', (row) => {
    categoryIn(row, 'category_name');
  });
  const count = await move.each('authorised_values', 'id', (row) => {
    const [category, value] = [categoryIn(row, 'category'), row.text('authorised_value') ?? ''];
    if (!category) return row.leftOut('category', 'It has no category.');
    const labels = { label: row.text('lib') ?? value, public_label: row.text('lib_opac') };
    move.add('authorised_value', { id: row.id, category_code: category, value, ...labels }, row);
  });
  move.tally('authorisedValues', count, 'authorised_value');
}

export const SETTINGS: Part = {
  step: 'Libraries and codes',
  reads: [
    'branches',
    'categories',
    'itemtypes',
    'authorised_value_categories',
    'authorised_values',
  ],
  async bring(move) {
    await bringLibraries(move);
    await bringCategories(move);
    await bringItemTypes(move);
    await bringAuthorisedValues(move);
  },
};
