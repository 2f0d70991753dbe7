import { type KohaView, nullColumns } from '@carrel/core';

const NAMED = { id: 'id', name: 'name', description: 'description' };
const FIELD_COLUMNS = {
  ...NAMED,
  club_template_id: 'template_id',
  authorised_value_category: 'authorised_value_category_code',
};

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
      ...nullColumns('date_created date_updated'),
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
      ...nullColumns('date_created date_updated'),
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
      date_enrolled: 'enrolled_at',
      date_canceled: 'cancelled_at',
      date_created: 'enrolled_at',
      date_updated: 'cancelled_at',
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
