import { addDays } from '@carrel/core';
import type { KohaRow } from '../../moving/koha-row';
import type { Move, Part } from '../../moving/move';
import { Numbering } from './loans';

const KEY = 'reserve_id';
const USUAL_PICKUP_DAYS = 7;

/** One that is in processing (P) keeps its item, and like one in transit waits for a check-in. */
const SET_ASIDE: Record<string, string | undefined> = {
  W: 'WAITING',
  T: 'IN_TRANSIT',
  P: 'IN_TRANSIT',
};

function pastStateOf(row: KohaRow): string {
  if (row.text('found') === 'F') return 'FILLED';
  return row.text('cancellation_reason') === 'EXPIRED' ? 'EXPIRED' : 'CANCELLED';
}

/** `caught` holds the items that are set aside for a hold already. */
function currentStateOf(move: Move, row: KohaRow, caught: Set<number>): string {
  const cancel = (why: string): string => {
    row.repaired(null, `${why}, so it is now a past hold.`);
    return pastStateOf(row);
  };
  if (row.text('found') === 'F') return cancel('It has been filled');
  if (!move.patrons.has(row.int('borrowernumber') ?? 0)) return cancel('Its patron is gone');
  if (!move.records.has(row.int('biblionumber') ?? 0)) return cancel('Its record is gone');
  if (row.flag('suspend')) row.kept('suspend', 'Carrel suspends no holds, so it is in the queue.');
  const [state, itemId] = [SET_ASIDE[row.text('found') ?? ''], row.int('itemnumber') ?? 0];
  if (!state && itemId && !move.items.has(itemId))
    row.repaired('itemnumber', 'The item that it asks for is gone, so any of the record will do.');
  if (!state && !itemId && row.text('itemtype'))
    row.kept('itemtype', 'Carrel has no holds for one item type, so any item will do.');
  if (!state) return 'QUEUED';
  if (move.items.has(itemId) && !move.openLoans.has(itemId) && !caught.has(itemId)) {
    caught.add(itemId);
    return state;
  }
  row.repaired('found', 'Its item is gone, lent or held for another, so it heads the queue.');
  return 'QUEUED';
}

function addHold(move: Move, row: KohaRow, id: number, state: string): void {
  const item = move.items.get(row.int('itemnumber') ?? 0);
  const itemId = item ? row.int('itemnumber') : null;
  const recordId = row.int('biblionumber') ?? 0;
  const patronId = move.anyPatron(row, 'borrowernumber');
  const isCurrent = ['QUEUED', 'WAITING', 'IN_TRANSIT'].includes(state);
  const isForOneItem = row.flag('item_level_hold') || !row.text('found');
  const [changed, expires] = [row.instant('timestamp') ?? move.now, row.day('expirationdate')];
  const cancelled = row.day('cancellationdate');
  const waiting = row.day('waitingdate') ?? (state === 'WAITING' ? move.today : null);
  const waited = state === 'WAITING' || !isCurrent ? waiting : null;
  const days = Number(move.preference('ReservesMaxPickUpDelay')) || USUAL_PICKUP_DAYS;
  const isCancelledEarlier = cancelled && cancelled !== move.times.day(changed);
  const hold = {
    id,
    state,
    patron_id: patronId,
    record_id: move.records.has(recordId) ? recordId : null,
    requested_item_id: isForOneItem ? itemId : null,
    item_id: state === 'QUEUED' ? null : itemId,
    item_type_code: item?.type ?? move.itemTypes.find(move.records.get(recordId) ?? null) ?? '',
    pickup_library_code: move.libraries.required(
      row,
      'branchcode',
      item?.home ?? move.libraries.first(),
    ),
    sort_key: row.int('priority') ?? 0,
    note: patronId === null ? null : row.text('reservenotes'),
    placed_at: row.instant('reservedate') ?? changed,
    expires_on: waiting ? row.day('patron_expiration_date') : expires,
    waiting_since: waited,
    pickup_by: waited && (expires ?? (isCurrent ? addDays(waited, days) : null)),
    ended_at: isCurrent ? null : isCancelledEarlier ? move.times.instant(cancelled) : changed,
  };
  move.add('hold', hold, row);
}

export const HOLDS: Part = {
  step: 'Holds',
  reads: ['reserves', 'old_reserves'],
  async bring(move) {
    const numbering = new Numbering(new Set(), await move.highest(KEY, 'reserves', 'old_reserves'));
    const caught = new Set<number>();
    const current = await move.each('reserves', KEY, (row) =>
      addHold(move, row, numbering.of(row), currentStateOf(move, row, caught)),
    );
    const past = await move.eachOfMany('old_reserves', KEY, (row) =>
      addHold(move, row, numbering.of(row), pastStateOf(row)),
    );
    move.tally('holds', current, 'hold WHERE ended_at IS NULL');
    move.tally('pastHolds', past, 'hold WHERE ended_at IS NOT NULL');
  },
};
