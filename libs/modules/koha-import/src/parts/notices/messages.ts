import { MAX_DAYS_AHEAD, MessagingTopic, TOPIC_TERMS, usualModuleOf } from '@carrel/notices';
import type { KohaRow } from '../../moving/koha-row';
import type { Move, Part } from '../../moving/move';
import { transportOf, transportsOf } from './transports';

const { DUE, PREDUE, HOLD, CHECKIN, CHECKOUT, AUTO_RENEWALS } = MessagingTopic;
const TOPICS: Record<string, MessagingTopic | undefined> = {
  Item_Due: DUE,
  Advance_Notice: PREDUE,
  Hold_Filled: HOLD,
  Item_Check_in: CHECKIN,
  Item_Checkout: CHECKOUT,
  Auto_Renewals: AUTO_RENEWALS,
};

const STATES: Record<string, string | undefined> = { sent: 'SENT', failed: 'FAILED' };
/** These may hold a password, or a link that signs in. */
const WITH_SECRETS =
  /^(ACCTDETAILS|PASSWORD_RESET|STAFF_PASSWORD_RESET|OPAC_REG_VERIFY|2FA_OTP_TOKEN)$/;

const CHOICE_KEY = 'borrower_message_preference_id';

function ownerOf(
  move: Move,
  row: KohaRow,
): { patron: number | null; category: string | null } | null {
  if (row.int('borrowernumber')) {
    const patron = move.parent(row, 'borrowernumber', move.patrons);
    return patron === null ? null : { patron, category: null };
  }
  const category = move.categories.scope(row, 'categorycode');
  return category ? { patron: null, category } : null;
}

async function bringChoices(move: Move): Promise<void> {
  const names = new Map<number | null, string>();
  await move.each('message_attributes', 'message_attribute_id', (row) => {
    names.set(row.id, row.text('message_name') ?? '');
  });
  const chosen = new Map<number, string>();
  await move.each('borrower_message_transport_preferences', CHOICE_KEY, (row) => {
    chosen.set(row.id, `${chosen.get(row.id) ?? ''},${row.text('message_transport_type')}`);
  });
  let count = 0;
  await move.each('borrower_message_preferences', CHOICE_KEY, (row) => {
    const name = names.get(row.int('message_attribute_id')) ?? 'unknown';
    const topic = TOPICS[name];
    if (!topic) return move.findings.note(`Carrel has no messaging preference for ${name}.`);
    count++;
    const owner = ownerOf(move, row);
    if (!owner) return;
    const { transports, takesDigest, takesDays } = TOPIC_TERMS[topic];
    const wanted = transportsOf(chosen.get(row.id)?.split(',') ?? []);
    const days = Math.min(Math.max(row.int('days_in_advance') ?? 0, 1), MAX_DAYS_AHEAD);
    const choice = {
      id: row.id,
      topic,
      patron_id: owner.patron,
      category_code: owner.category,
      transports: wanted.filter((each) => transports.includes(each)).join(),
      wants_digest: takesDigest && row.flag('wants_digest'),
      days_ahead: takesDays ? days : null,
    };
    move.add('messaging_choice', choice, row);
  });
  // In Koha a category's choices are only copied to new patrons. One who has none gets no messages.
  await move.sql(
    `INSERT INTO messaging_choice (patron_id, topic, transports, wants_digest, days_ahead)
     SELECT patron.id, usual.topic, '', usual.wants_digest, usual.days_ahead
     FROM patron JOIN messaging_choice usual ON usual.category_code = patron.category_code
     LEFT JOIN messaging_choice own ON own.patron_id = patron.id AND own.topic = usual.topic
     WHERE usual.transports <> '' AND own.id IS NULL`,
  );
  const highest = await move.highest(CHOICE_KEY, 'borrower_message_preferences');
  move.tally('messagingPreferences', count, `messaging_choice WHERE id <= ${highest}`);
}

function bodyOf(row: KohaRow, code: string): string {
  if (WITH_SECRETS.test(code)) return 'It may hold a secret, and was not brought.';
  // Such as the list of overdue loans for staff, which no anonymising would find.
  if (!row.int('borrowernumber')) return 'It may name patrons, and was not brought.';
  return row.raw('content') ?? '';
}

/** The queue comes as history. What was still waiting is cancelled, so nothing old goes out. */
async function bringQueue(move: Move): Promise<void> {
  const count = await move.eachOfMany('message_queue', 'message_id', (row) => {
    const [patronId, transport] = [
      row.int('borrowernumber'),
      transportOf(row.text('message_transport_type')),
    ];
    if (patronId && move.parent(row, 'borrowernumber', move.patrons) === null) return;
    if (!transport) return row.leftOut('message_transport_type', 'Carrel has no such transport.');
    const [code, status] = [row.text('letter_code') ?? '', row.text('status') ?? ''];
    const [state, at] = [STATES[status] ?? 'CANCELLED', row.instant('time_queued') ?? move.now];
    const message = {
      id: row.id,
      patron_id: patronId || null,
      code,
      transport,
      state,
      module: usualModuleOf(code),
      library_code: move.libraries.first(),
      to_address: row.text('to_address'),
      subject: row.text('subject') ?? '',
      body: bodyOf(row, code),
      is_html: /html/i.test(row.text('content_type') ?? ''),
      recipe: JSON.stringify({ shape: 'SINGLE', isFromKoha: true }),
      cause: status === 'pending' ? 'It was still waiting in Koha.' : row.text('failure_code'),
      queue_key: '',
      created_at: at,
      send_after: at,
      sent_at: state === 'SENT' ? (row.instant('updated_on') ?? at) : null,
    };
    move.add('message', message, row);
    if (status === 'pending')
      move.findings.note('Messages that were waiting in Koha are in the outbox as cancelled.');
  });
  await move.sql(
    'UPDATE message JOIN patron ON patron.id = patron_id SET message.library_code = patron.library_code',
  );
  move.tally('queuedMessages', count, 'message');
}

export const MESSAGES: Part = {
  step: 'Messages',
  reads: [
    'message_attributes',
    'message_transports',
    'message_transport_types',
    'message_queue',
    'borrower_message_preferences',
    'borrower_message_transport_preferences',
    'sms_providers',
  ],
  async bring(move) {
    const providers = await move.each('sms_providers', 'id', (row) =>
      move.add(
        'sms_provider',
        { id: row.id, name: row.text('name'), domain: row.text('domain') },
        row,
      ),
    );
    move.tally('smsProviders', providers, 'sms_provider');
    await bringChoices(move);
    await bringQueue(move);
  },
};
