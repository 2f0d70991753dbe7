import { type KohaView, localTime, nullColumns } from '@carrel/core';
import { PATRON_FIELDS } from '../records/patron-fields';
import { fromRecord } from '../tools-views';

/** Koha keeps its tokens in these tables. Ours show none. */
export const SELF_SERVICE_VIEWS: KohaView[] = [
  {
    name: 'borrower_password_recovery',
    from: 'password_reset',
    columns: {
      borrowernumber: 'patron_id',
      valid_until: localTime('expires_at'),
      ...nullColumns('uuid'),
    },
  },
  {
    name: 'borrower_modifications',
    from: 'patron_registration',
    columns: {
      timestamp: localTime('created_at'),
      borrowernumber: '0',
      ...Object.fromEntries(PATRON_FIELDS.map((field) => [field.koha, fromRecord(field)])),
      ...nullColumns(
        'verification_token changed_fields debarred debarredcomment guarantorid flags password extended_attributes gdpr_proc_consent',
      ),
    },
  },
];
