import { addDays } from '@carrel/core';
import type { KohaRow } from '../../moving/koha-row';
import type { Move, Part } from '../../moving/move';

const USUAL_PICKUP_DAYS = 7;
const ENDED = ['FULFILLED', 'COMPLETED', 'CANCELLED', 'EXPIRED'];

/** Koha sets these in its circulation rules. The value for everyone becomes Carrel's preference. */
const RULES_AS_PREFERENCES: Record<string, string | undefined> = {
  recall_due_date_interval: 'RecallDueDateInterval',
  recalls_allowed: 'RecallsAllowed',
  open_article_requests_limit: 'OpenArticleRequestsLimit',
};

/** An open request can't be without its patron or its record. */
function stateOf(move: Move, row: KohaRow, state: string, patron: string, record: string): string {
  const isWhole = move.patrons.has(row.int(patron) ?? 0) && move.records.has(row.int(record) ?? 0);
  if (isWhole || ENDED.includes(state)) return state;
  row.repaired(null, 'Its patron or its record is gone, so it is cancelled.');
  return 'CANCELLED';
}

function idAmong(row: KohaRow, column: string, among: { has(id: number): boolean }): number | null {
  const id = row.int(column);
  return id !== null && among.has(id) ? id : null;
}

function addArticleRequest(move: Move, row: KohaRow, reasons: Map<string, string>): void {
  const given = row.text('status')?.replace('CANCELED', 'CANCELLED') ?? 'REQUESTED';
  const state = stateOf(move, row, given, 'borrowernumber', 'biblionumber');
  const patronId = move.anyPatron(row, 'borrowernumber');
  const personal = (column: string): string | null => (patronId === null ? null : row.text(column));
  const placedAt = row.instant('created_on') ?? row.instant('updated_on') ?? move.now;
  const updatedAt = row.instant('updated_on') ?? placedAt;
  const reason = personal('cancellation_reason');
  const request = {
    id: row.id,
    state,
    patron_id: patronId,
    record_id: idAmong(row, 'biblionumber', move.records),
    item_id: idAmong(row, 'itemnumber', move.items),
    pickup_library_code: move.libraries.required(row, 'branchcode', move.libraries.first()),
    format: row.text('format') === 'SCAN' ? 'SCAN' : 'PHOTOCOPY',
    article_title: row.text('title'),
    author: row.text('author'),
    volume: row.text('volume'),
    issue: row.text('issue'),
    issue_date: row.text('date'),
    pages: row.text('pages'),
    chapters: row.text('chapters'),
    wants_contents: row.flag('toc_request'),
    patron_note: personal('patron_notes'),
    staff_note: personal('notes'),
    links: personal('urls')?.split(/\s+/).join(' ') ?? null,
    cancellation_reason: reasons.get(reason ?? '') ?? reason,
    placed_at: placedAt,
    updated_at: updatedAt,
    ended_at: ENDED.includes(state) ? updatedAt : null,
  };
  move.add('article_request', request, row);
}

async function bringArticleRequests(move: Move): Promise<void> {
  const labels = await move.sql<{ value: string; label: string }>(
    "SELECT value, label FROM authorised_value WHERE category_code = 'AR_CANCELLATION'",
  );
  const reasons = new Map(labels.map(({ value, label }) => [value, label]));
  const count = await move.each('article_requests', 'id', (row) =>
    addArticleRequest(move, row, reasons),
  );
  move.tally('articleRequests', count, 'article_request');
}

/** `taken` holds the items that are set aside for a hold or an earlier recall. */
function recallStateOf(move: Move, row: KohaRow, taken: Set<number>): string {
  const given = row.text('status')?.toUpperCase().replace('OVERDUE', 'REQUESTED') ?? 'REQUESTED';
  const state = stateOf(move, row, given, 'patron_id', 'biblio_id');
  if (state !== 'WAITING' && state !== 'IN_TRANSIT') return state;
  const itemId = idAmong(row, 'item_id', move.items);
  if (itemId !== null && !move.openLoans.has(itemId) && !taken.has(itemId)) {
    taken.add(itemId);
    return state;
  }
  row.repaired('status', 'Its item is gone, lent or held for another, so it is requested again.');
  return 'REQUESTED';
}

function addRecall(move: Move, row: KohaRow, state: string): void {
  const [patronId, itemId] = [
    move.anyPatron(row, 'patron_id'),
    idAmong(row, 'item_id', move.items),
  ];
  const changed = row.instant('timestamp') ?? move.now;
  const expires = row.day('expiration_date');
  const waiting = row.day('waiting_date') ?? (state === 'WAITING' ? move.today : null);
  const waited = state === 'WAITING' || ENDED.includes(state) ? waiting : null;
  const days = Number(move.preference('RecallsMaxPickUpDelay')) || USUAL_PICKUP_DAYS;
  const recall = {
    id: row.id,
    state,
    patron_id: patronId,
    record_id: idAmong(row, 'biblio_id', move.records),
    requested_item_id: row.flag('item_level') ? itemId : null,
    item_id: state === 'REQUESTED' ? null : itemId,
    pickup_library_code: move.libraries.required(row, 'pickup_library_id', move.libraries.first()),
    note: patronId === null ? null : row.text('notes'),
    placed_at: row.instant('created_date') ?? changed,
    expires_on: waiting ? null : expires,
    waiting_since: waited,
    pickup_by: waited && (expires ?? addDays(waited, days)),
    ended_at: ENDED.includes(state) ? (row.instant('completed_date') ?? changed) : null,
  };
  move.add('recall', recall, row);
}

async function bringRecalls(move: Move): Promise<void> {
  const held = await move.sql<{ id: number }>(
    'SELECT item_id AS id FROM hold WHERE ended_at IS NULL',
  );
  const taken = new Set(held.map(({ id }) => id));
  // The key was `id` in the first version that had recalls.
  const key = move.koha.find('recalls')?.columns.has('recall_id') ? 'recall_id' : 'id';
  const count = await move.each('recalls', key, (row) =>
    addRecall(move, row, recallStateOf(move, row, taken)),
  );
  // Koha does not keep which loan it recalled. That is the one due soonest.
  await move.sql(
    `UPDATE recall SET loan_id = (
       SELECT loan.id FROM item JOIN loan ON loan.open_item_id = item.id
       WHERE item.record_id = recall.record_id AND item.id = COALESCE(recall.requested_item_id, item.id)
       ORDER BY due_at, loan.id LIMIT 1)
     WHERE state = 'REQUESTED'`,
  );
  move.tally('recalls', count, 'recall');
}

export const REQUESTS: Part = {
  step: 'Recalls and article requests',
  reads: ['article_requests', 'recalls'],
  async bring(move) {
    await bringRecalls(move);
    await bringArticleRequests(move);
  },
};

export const REQUEST_RULES: Part = {
  step: 'Preferences',
  reads: [],
  async bring(move) {
    const { preferences } = move.services;
    const values = new Map<string, string>();
    await move.again('circulation_rules', 'id', (row) => {
      const [name, value] = [
        RULES_AS_PREFERENCES[row.text('rule_name') ?? ''],
        row.text('rule_value'),
      ];
      if (!name || !value) return;
      if (['branchcode', 'categorycode', 'itemtype'].every((column) => !row.text(column)))
        values.set(name, value);
      else if (value !== '0')
        row.kept('rule_value', `Carrel has one value for everyone, in the preference ${name}.`);
    });
    for (const preference of preferences.definitions) {
      const text = values.get(preference.name);
      if (text && preference.parse(text).ok) await preferences.store(move.tx, preference, text);
    }
  },
};
