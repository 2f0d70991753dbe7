import { type KohaView, localTime, sqlText } from '@carrel/core';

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

export const CLUB_VIEWS: KohaView[] = [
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
