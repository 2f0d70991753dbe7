import { type KohaView, localTime, nullColumns, sqlCase } from '@carrel/core';
import { KOHA_FLAG_BITS } from './permissions/koha-flags';
import { PERMISSION_VIEWS } from './permissions/permission-views';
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
      updated_on: localTime('updated_at'),
      anonymized: '0',
      auth_method: ofPatron("IF(COUNT(enabled_at), 'two-factor', 'password')", 'second_factor'),
      ...nullColumns('password secret login_attempts overdrive_auth_token'),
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
        exclude_from_local_holds_priority can_place_ill_in_opac force_password_reset_when_set_by_staff
        noissuescharge noissueschargeguarantees noissueschargeguarantorswithguarantees enforce_expiry_notice
        self_renewal_enabled self_renewal_availability_start self_renewal_fines_block self_renewal_if_expired
        self_renewal_failure_message self_renewal_information_message can_have_permissions`),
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
      searched_by_default: 'is_searchable',
      is_date: '0',
      authorised_value_category: 'authorised_value_category_code',
      ...nullColumns(
        'opac_display opac_editable opac_mandatory display_checkout category_code class keep_for_pseudonymization',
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
      created: localTime('created_at'),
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
  ...PERMISSION_VIEWS,
];
