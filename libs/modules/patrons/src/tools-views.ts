import { type KohaView, localTime, nullColumns, sqlCase, sqlText } from '@carrel/core';
import { kohaCodesOf } from './records/patron-choices';
import { FieldKind, PATRON_FIELDS, type PatronField } from './records/patron-fields';

/** A field of a patron who is stored as JSON, in the column `record`. */
export function fromRecord({ name, kind, choiceSet }: PatronField): string {
  const text = `JSON_VALUE(record, '$.${name}')`;
  if (choiceSet) return sqlCase(text, kohaCodesOf(choiceSet));
  if (kind === FieldKind.DATE) return `CAST(${text} AS DATE)`;
  // MariaDB gives JSON's true as 1, and MySQL as the word.
  return kind === FieldKind.FLAG ? `${text} IN ('1', 'true')` : sqlText(text);
}

/** Koha's tables for lists, the bin and photos. */
export const PATRON_TOOL_VIEWS: KohaView[] = [
  {
    name: 'patron_lists',
    from: 'patron_list',
    columns: { patron_list_id: 'id', name: 'name', owner: 'owner_id', shared: 'is_shared' },
  },
  {
    name: 'patron_list_patrons',
    from: 'patron_list_member',
    columns: {
      patron_list_patron_id: 'id',
      patron_list_id: 'list_id',
      borrowernumber: 'patron_id',
    },
  },
  {
    name: 'deletedborrowers',
    from: 'deleted_patron',
    columns: {
      borrowernumber: 'id',
      ...Object.fromEntries(PATRON_FIELDS.map((field) => [field.koha, fromRecord(field)])),
      cardnumber: 'card_number',
      branchcode: 'library_code',
      categorycode: 'category_code',
      lang: sqlText("COALESCE(JSON_VALUE(record, '$.language'), 'default')"),
      updated_on: localTime('deleted_at'),
      anonymized: '0',
      ...nullColumns(
        'debarred debarredcomment guarantorid flags password secret auth_method login_attempts overdrive_auth_token',
      ),
    },
  },
  {
    name: 'patronimage',
    from: 'patron_image',
    where: 'id IN (SELECT image_id FROM patron_photo)',
    columns: { borrowernumber: 'patron_id', mimetype: "'image/jpeg'", imagefile: 'bytes' },
  },
];
