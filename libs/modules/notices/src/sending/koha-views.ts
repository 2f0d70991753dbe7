import { type KohaView, localTime, nullColumns, sqlCase, sqlRows, sqlText } from '@carrel/core';
import { Transport } from '../writing';

function levelColumns(level: number): Record<string, string> {
  const part = (name: string): string =>
    `NULLIF(JSON_UNQUOTE(JSON_EXTRACT(levels, '$[${level - 1}].${name}')), 'null')`;
  return {
    [`delay${level}`]: `CAST(${part('delay')} AS SIGNED)`,
    [`letter${level}`]: sqlText(part('letterCode')),
    [`debarred${level}`]: `COALESCE(${part('restricts')} = 'true', 0)`,
  };
}

/** Koha's number and name for each topic on which a patron chooses. */
const TOPICS = [
  { topic: 'DUE', id: 1, name: 'Item_Due' },
  { topic: 'PREDUE', id: 2, name: 'Advance_Notice' },
  { topic: 'HOLD', id: 4, name: 'Hold_Filled' },
  { topic: 'CHECKIN', id: 5, name: 'Item_Check_in' },
  { topic: 'CHECKOUT', id: 6, name: 'Item_Checkout' },
  { topic: 'AUTO_RENEWALS', id: 9, name: 'Auto_Renewals' },
];

const TRANSPORTS = `${sqlRows(Object.values(Transport).map((code, place) => ({ place, code })))} AS transport`;
const LEVELS = `${sqlRows([1, 2, 3].map((number) => ({ number })))} AS level`;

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
      time_queued: localTime('created_at'),
      updated_on: localTime('COALESCE(sent_at, created_at)'),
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
    name: 'overduerules_transport_types',
    from: `overdue_trigger, ${LEVELS}, ${TRANSPORTS}`,
    where: `item_type_code IS NULL
      AND JSON_CONTAINS(levels, JSON_QUOTE(code), CONCAT('$[', number - 1, '].transports'))`,
    columns: {
      id: 'id * 100 + number * 10 + place',
      letternumber: 'number',
      message_transport_type: 'LOWER(code)',
      overduerules_id: 'id',
    },
  },
  {
    name: 'message_transport_types',
    from: TRANSPORTS,
    columns: { message_transport_type: 'LOWER(code)' },
  },
  {
    name: 'message_attributes',
    from: `${sqlRows(TOPICS)} AS topics`,
    columns: { message_attribute_id: 'id', message_name: 'name', takes_days: "topic = 'PREDUE'" },
  },
  {
    name: 'borrower_message_transport_preferences',
    from: `messaging_choice JOIN ${TRANSPORTS} ON FIND_IN_SET(code, transports)`,
    columns: { borrower_message_preference_id: 'id', message_transport_type: 'LOWER(code)' },
  },
  {
    name: 'borrower_message_preferences',
    from: 'messaging_choice',
    columns: {
      borrower_message_preference_id: 'id',
      borrowernumber: 'patron_id',
      categorycode: 'category_code',
      message_attribute_id: sqlCase(
        'topic',
        Object.fromEntries(TOPICS.map(({ topic, id }) => [topic, id])),
      ),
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
