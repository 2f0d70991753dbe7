import { type KohaView, nullColumns, sqlCase } from '@carrel/core';

function levelColumns(level: number): Record<string, string> {
  const part = (name: string): string =>
    `NULLIF(JSON_UNQUOTE(JSON_EXTRACT(levels, '$[${level - 1}].${name}')), 'null')`;
  return {
    [`delay${level}`]: `CAST(${part('delay')} AS SIGNED)`,
    [`letter${level}`]: part('letterCode'),
    [`debarred${level}`]: `COALESCE(${part('restricts')} = 'true', 0)`,
  };
}

export const SENDING_VIEWS: KohaView[] = [
  {
    name: 'message_queue',
    from: 'message',
    columns: {
      message_id: 'id',
      borrowernumber: 'patron_id',
      subject: 'subject',
      content: 'body',
      letter_code: 'code',
      message_transport_type: 'LOWER(transport)',
      status: sqlCase('state', {
        PENDING: 'pending',
        SENDING: 'pending',
        SENT: 'sent',
        FAILED: 'failed',
        CANCELLED: 'deleted',
      }),
      time_queued: 'created_at',
      updated_on: 'COALESCE(sent_at, created_at)',
      to_address: 'to_address',
      from_address: '(SELECT email FROM library WHERE library.code = message.library_code)',
      content_type: `IF(is_html, 'text/html; charset="UTF-8"', 'text/plain; charset="UTF-8"')`,
      failure_code: 'cause',
      ...nullColumns('letter_id metadata cc_address reply_address'),
    },
  },
  {
    name: 'overduerules',
    from: 'overdue_trigger',
    where: 'item_type_code IS NULL',
    columns: {
      overduerules_id: 'id',
      branchcode: "COALESCE(library_code, '')",
      categorycode: "COALESCE(category_code, '')",
      ...levelColumns(1),
      ...levelColumns(2),
      ...levelColumns(3),
    },
  },
  {
    name: 'borrower_message_preferences',
    from: 'messaging_choice',
    columns: {
      borrower_message_preference_id: 'id',
      borrowernumber: 'patron_id',
      categorycode: 'category_code',
      message_attribute_id: sqlCase('topic', {
        DUE: 1,
        PREDUE: 2,
        HOLD: 4,
        CHECKIN: 5,
        CHECKOUT: 6,
        AUTO_RENEWALS: 9,
      }),
      days_in_advance: 'days_ahead',
      wants_digest: 'wants_digest',
    },
  },
  {
    name: 'sms_providers',
    from: 'sms_provider',
    columns: { id: 'id', name: 'name', domain: 'domain' },
  },
];
