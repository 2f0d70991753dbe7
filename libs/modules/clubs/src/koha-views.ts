import { type KohaView, localTime, nullColumns, sqlText } from '@carrel/core';
import { CLUB_HOLDS } from './holds/club-hold-rows';

const NAMED = { id: 'id', name: 'name', description: 'description' };
const FIELD_COLUMNS = {
  ...NAMED,
  club_template_id: 'template_id',
  authorised_value_category: 'authorised_value_category_code',
};

/** Only the log knows when a club or template was made and changed. */
function datesOf(table: string, subjectType: string): KohaView['columns'] {
  const logged = (action: string): string =>
    `(SELECT ${localTime('MAX(created_at)')} FROM audit_entry WHERE subject_type = '${subjectType}'
      AND subject_id = ${sqlText(`${table}.id`)} AND action = '${action}')`;
  return { date_created: logged('CREATE'), date_updated: logged('MODIFY') };
}

/** A club's hold is the batch that placed it. */
const IS_CLUB_HOLD = `batch.kind = '${CLUB_HOLDS}' AND undo_of_id IS NULL AND batch.state = 'APPLIED'`;

const ofItsHolds = (value: string): string =>
  `(SELECT MAX(${value}) FROM batch_row JOIN hold ON hold.id = subject_id
    WHERE batch_row.batch_id = batch.id AND outcome = 'CREATED')`;

export const CLUB_VIEWS: KohaView[] = [
  {
    name: 'club_holds',
    from: 'batch',
    where: IS_CLUB_HOLD,
    columns: {
      id: 'id',
      club_id: ofItsHolds("CAST(JSON_VALUE(changes, '$.clubId[1]') AS SIGNED)"),
      biblio_id: ofItsHolds('record_id'),
      item_id: ofItsHolds('requested_item_id'),
      date_created: localTime('created_at'),
    },
  },
  {
    name: 'club_holds_to_patron_holds',
    from: 'batch JOIN batch_row ON batch_row.batch_id = batch.id JOIN hold ON hold.id = subject_id',
    where: `${IS_CLUB_HOLD} AND outcome = 'CREATED'`,
    columns: {
      id: 'hold.id',
      club_hold_id: 'batch.id',
      patron_id: 'hold.patron_id',
      hold_id: 'hold.id',
      ...nullColumns('error_code error_message'),
    },
  },
  {
    name: 'club_templates',
    from: 'club_template',
    columns: {
      ...NAMED,
      is_enrollable_from_opac: 'allows_public_enrolment',
      is_email_required: 'requires_email',
      branchcode: 'library_code',
      is_deletable: '1',
      ...datesOf('club_template', 'club template'),
    },
  },
  {
    name: 'club_template_fields',
    from: 'club_field',
    where: "kind = 'CLUB'",
    columns: FIELD_COLUMNS,
  },
  {
    name: 'club_template_enrollment_fields',
    from: 'club_field',
    where: "kind = 'ENROLMENT'",
    columns: FIELD_COLUMNS,
  },
  {
    name: 'clubs',
    from: 'club',
    columns: {
      ...NAMED,
      club_template_id: 'template_id',
      date_start: 'starts_on',
      date_end: 'ends_on',
      branchcode: 'library_code',
      ...datesOf('club', 'club'),
    },
  },
  {
    name: 'club_fields',
    from: 'club_answer',
    columns: { id: 'id', club_template_field_id: 'field_id', club_id: 'club_id', value: 'value' },
  },
  {
    name: 'club_enrollments',
    from: 'club_enrolment',
    columns: {
      id: 'id',
      club_id: 'club_id',
      borrowernumber: 'patron_id',
      date_enrolled: localTime('enrolled_at'),
      date_canceled: localTime('cancelled_at'),
      date_created: localTime('enrolled_at'),
      date_updated: localTime('cancelled_at'),
      branchcode: 'library_code',
    },
  },
  {
    name: 'club_enrollment_fields',
    from: 'club_enrolment_answer',
    columns: {
      id: 'id',
      club_enrollment_id: 'club_enrolment_id',
      club_template_enrollment_field_id: 'field_id',
      value: 'value',
    },
  },
];
