import { type KohaView, localTime, nullColumns, sqlCase, sqlText } from '@carrel/core';

const APPLICABLE_RULE = `circulation_rule rule, patron, item WHERE patron.id = loan.patron_id AND item.id = loan.item_id
  AND COALESCE(rule.library_code = loan.library_code, TRUE)
  AND COALESCE(rule.category_code = patron.category_code, TRUE)
  AND COALESCE(rule.item_type_code = item.item_type_code, TRUE)
  ORDER BY rule.library_code IS NULL, rule.category_code IS NULL, rule.item_type_code IS NULL LIMIT 1`;

const LOAN_COLUMNS = {
  issue_id: 'id',
  borrowernumber: 'patron_id',
  issuer_id: `(SELECT actor_id FROM audit_entry WHERE subject_type = 'loan'
    AND subject_id = ${sqlText('loan.id')} AND action = 'CHECKOUT' LIMIT 1)`,
  itemnumber: 'item_id',
  date_due: localTime('due_at'),
  branchcode: 'library_code',
  returndate: localTime('ended_at'),
  checkin_library: `(SELECT counted.library_code FROM circulation_statistic counted
    WHERE counted.item_id = loan.item_id AND type = 'CHECKIN' AND happened_at = ended_at LIMIT 1)`,
  lastreneweddate: localTime('renewed_at'),
  renewals: 'renewals',
  renewals_count: 'renewals',
  unseen_renewals: '0',
  auto_renew: `COALESCE((SELECT rule.renews_automatically FROM ${APPLICABLE_RULE}), 0)`,
  // A later renewal at the desk leaves the night's outcome behind.
  auto_renew_error:
    '(SELECT reason FROM automatic_renewal WHERE loan_id = loan.id AND renewals_after = loan.renewals)',
  timestamp: localTime('COALESCE(ended_at, renewed_at, checked_out_at)'),
  issuedate: localTime('checked_out_at'),
  onsite_checkout: '0',
  note: 'note',
  notedate: localTime('noted_at'),
  noteseen: 'is_note_seen',
  ...nullColumns('booking_id'),
};

export const LOAN_VIEWS: KohaView[] = [
  {
    name: 'issues',
    from: 'loan',
    where: 'ended_at IS NULL',
    // Its index holds no past loans.
    columns: { ...LOAN_COLUMNS, itemnumber: 'open_item_id' },
  },
  { name: 'old_issues', from: 'loan', where: 'ended_at IS NOT NULL', columns: LOAN_COLUMNS },
  {
    name: 'items_last_borrower',
    from: 'loan',
    where: `patron_id IS NOT NULL AND id = (SELECT MAX(later.id) FROM loan later
      WHERE later.item_id = loan.item_id AND later.ended_at IS NOT NULL)`,
    columns: {
      id: 'id',
      itemnumber: 'item_id',
      borrowernumber: 'patron_id',
      created_on: localTime('ended_at'),
    },
  },
  {
    name: 'checkout_renewals',
    from: 'audit_entry',
    where: "module = 'CIRCULATION' AND action = 'RENEWAL'",
    columns: {
      renewal_id: 'id',
      checkout_id: 'CAST(subject_id AS SIGNED)',
      renewer_id: 'actor_id',
      interface: sqlCase('channel', { WEB: 'intranet', OPAC: 'opac' }, "'cron'"),
      timestamp: localTime('created_at'),
      renewal_type: "IF(channel IN ('WEB', 'OPAC'), 'Manual', 'Automatic')",
      ...nullColumns('seen'),
    },
  },
];
