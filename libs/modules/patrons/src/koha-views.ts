import { type KohaView, nullColumns, sqlCase } from '@carrel/core';
import { KOHA_FLAG_BITS } from './permissions/koha-flags';
import { kohaCodesOf } from './records/patron-choices';
import { PATRON_FIELDS } from './records/patron-fields';
import { NO_END } from './restrictions/restriction-summary';

const ofPatron = (selected: string, table: string): string =>
  `(SELECT ${selected} FROM ${table} WHERE ${table}.patron_id = patron.id)`;

export const PATRON_VIEWS: KohaView[] = [
  {
    name: 'borrowers',
    from: 'patron',
    columns: {
      borrowernumber: 'id',
      ...Object.fromEntries(
        PATRON_FIELDS.map(({ koha, column, choiceSet }) => [
          koha,
          choiceSet ? sqlCase(column, kohaCodesOf(choiceSet)) : column,
        ]),
      ),
      // Koha fills it with the first name, and its notices rely on that.
      preferred_name: 'COALESCE(preferred_name, first_name)',
      lang: "COALESCE(language, 'default')",
      debarred: ofPatron(`MAX(COALESCE(expires_on, DATE '${NO_END}'))`, 'patron_restriction'),
      debarredcomment: ofPatron(
        "GROUP_CONCAT(comment ORDER BY id SEPARATOR '\\n')",
        'patron_restriction',
      ),
      guarantorid: ofPatron('MIN(guarantor_id)', 'patron_guarantor'),
      flags: ofPatron(`SUM(1 << ${sqlCase('permission', KOHA_FLAG_BITS)})`, 'patron_permission'),
      updated_on: 'updated_at',
      anonymized: '0',
      ...nullColumns('password secret auth_method login_attempts overdrive_auth_token'),
    },
  },
  {
    name: 'categories',
    from: 'patron_category',
    columns: {
      categorycode: 'code',
      description: 'name',
      enrolmentperiod: 'enrolment_months',
      enrolmentperioddate: 'enrolment_until',
      category_type: sqlCase('type', {
        ADULT: 'A',
        CHILD: 'C',
        STAFF: 'S',
        ORGANISATION: 'I',
        PROFESSIONAL: 'P',
        STATISTICAL: 'X',
      }),
      overduenoticerequired: 'gets_overdue_notices',
      default_privacy: 'LOWER(default_history_privacy)',
      ...nullColumns(`upperagelimit dateofbirthrequired finetype bulk enrolmentfee
        issuelimit reservefee hidelostitems BlockExpiredPatronOpacActions checkprevcheckout reset_password
        change_password password_expiry_days can_be_guarantee min_password_length require_strong_password
        exclude_from_local_holds_priority`),
    },
  },
  {
    name: 'borrower_attribute_types',
    from: 'patron_attribute_type',
    columns: {
      code: 'code',
      description: 'name',
      repeatable: 'is_repeatable',
      unique_id: 'is_unique',
      mandatory: 'is_mandatory',
      staff_searchable: 'is_searchable',
      authorised_value_category: 'authorised_value_category_code',
      ...nullColumns(
        'opac_display opac_editable display_checkout category_code class keep_for_pseudonymization',
      ),
    },
  },
  {
    name: 'borrower_attributes',
    from: 'patron_attribute',
    columns: { id: 'id', borrowernumber: 'patron_id', code: 'type_code', attribute: 'value' },
  },
  {
    name: 'borrower_debarments',
    from: 'patron_restriction',
    columns: {
      borrower_debarment_id: 'id',
      borrowernumber: 'patron_id',
      expiration: 'expires_on',
      type: 'type',
      comment: 'comment',
      manager_id: 'created_by',
      created: 'created_at',
      ...nullColumns('updated'),
    },
  },
  {
    name: 'borrower_relationships',
    from: 'patron_guarantor',
    columns: {
      id: 'id',
      guarantor_id: 'guarantor_id',
      guarantee_id: 'patron_id',
      relationship: 'relationship',
    },
  },
  {
    name: 'user_permissions',
    from: 'patron_permission',
    where: "permission LIKE '%.%'",
    columns: {
      borrowernumber: 'patron_id',
      module_bit: sqlCase("SUBSTRING_INDEX(permission, '.', 1)", KOHA_FLAG_BITS),
      code: "SUBSTRING_INDEX(permission, '.', -1)",
    },
  },
];
