import { Frequency, frequencyOf } from '@carrel/acquisitions';
import type { LocalDate } from '@carrel/core';
import type { KohaRow } from '../../moving/koha-row';
import type { Move, Part } from '../../moving/move';
import type { Values } from '../../moving/row-writer';

const [ARRIVED, DELETED] = [2, 6];
/** Koha's expected, late and claimed. Its other statuses are kinds of missing. */
const AWAITED = [1, 3, 7];

const dateOf = (issue: KohaRow): LocalDate | null =>
  issue.day('publisheddate') ?? issue.day('planneddate');

function frequencyIn(row: KohaRow, frequency: KohaRow | undefined): Frequency {
  const unit = frequency?.text('unit');
  if (!frequency || !unit) return Frequency.IRREGULAR;
  const units = (frequency.int('unitsperissue') ?? 1) / (frequency.int('issuesperunit') ?? 1);
  const steps: Record<string, object> = {
    day: { days: units },
    week: { days: units * 7 },
    month: { months: units },
    year: { months: units * 12 },
  };
  const found = frequencyOf(steps[unit] ?? {});
  if (!found)
    row.repaired('periodicity', 'Carrel has no such frequency, so its issues are added by hand.');
  return found ?? Frequency.IRREGULAR;
}

/** A running number, or a volume and a number, carry over. Koha's last values are those of its newest issue. */
function numberingIn(row: KohaRow, pattern: KohaRow | undefined): Values {
  const method = pattern?.text('numberingmethod') ?? '';
  const isPlain = (level: number): boolean =>
    method.includes(`{${'XYZ'[level - 1]}}`) &&
    !pattern?.text(`numbering${level}`) &&
    pattern?.int(`add${level}`) === 1;
  const [x, y] = [row.int('lastvalue1') ?? 1, row.int('lastvalue2') ?? 1];
  const levels = new Set(method.match(/\{[XYZ]\}/g)).size;
  const dated = method
    .replaceAll('{Year}', '{year}')
    .replaceAll('{MonthName}', '{month}')
    .replaceAll('{Day}', '{day}');
  const hasOtherParts = /\{(?!(X|Y|year|month|day)\})/.test(dated);
  if (!hasOtherParts && levels === 1 && isPlain(1) && pattern?.int('every1') === 1)
    return {
      numbering: dated.replaceAll('{X}', '{number}'),
      first_volume: 1,
      first_number: x,
      issues_per_volume: null,
    };
  const perVolume = pattern?.int('whenmorethan2') ?? 0;
  if (
    !hasOtherParts &&
    levels === 2 &&
    isPlain(1) &&
    isPlain(2) &&
    pattern?.int('every1') === perVolume &&
    pattern.int('every2') === 1 &&
    y <= perVolume
  )
    return {
      numbering: dated.replaceAll('{X}', '{volume}').replaceAll('{Y}', '{number}'),
      first_volume: x,
      first_number: y,
      issues_per_volume: perVolume,
    };
  row.repaired(
    'numberpattern',
    'Carrel has no such numbering, so new issues are called by their dates.',
  );
  return {
    numbering: '{day} {month} {year}',
    first_volume: 1,
    first_number: 1,
    issues_per_volume: null,
  };
}

async function rowsById(move: Move, table: string): Promise<Map<number | null, KohaRow>> {
  const rows = new Map<number | null, KohaRow>();
  await move.each(table, 'id', (row) => void rows.set(row.id, row));
  return rows;
}

async function bringSubscriptions(move: Move): Promise<void> {
  const frequencies = await rowsById(move, 'subscription_frequencies');
  const patterns = await rowsById(move, 'subscription_numberpatterns');
  const vendors = new Set<number | null>(
    (await move.sql<{ id: number }>('SELECT id FROM vendor')).map(({ id }) => id),
  );
  const newest = new Map<number | null, LocalDate>();
  await move.scan('serial', 'serialid', (issue) => {
    const [id, day] = [issue.int('subscriptionid'), dateOf(issue)];
    if (day && day > (newest.get(id) ?? '')) newest.set(id, day);
  });
  const count = await move.each('subscription', 'subscriptionid', (row) => {
    const recordId = move.parent(row, 'biblionumber', move.records);
    if (recordId === null) return;
    const [vendorId, endsOn] = [row.int('aqbooksellerid'), row.day('enddate')];
    const firstIssueOn =
      newest.get(row.id) ?? row.day('firstacquidate') ?? row.day('startdate') ?? move.today;
    const subscription = {
      id: row.id,
      record_id: recordId,
      vendor_id: vendors.has(vendorId) ? vendorId : null,
      library_code: move.libraries.optional(row, 'branchcode') ?? move.libraries.first(),
      frequency: frequencyIn(row, frequencies.get(row.int('periodicity'))),
      ...numberingIn(row, patterns.get(row.int('numberpattern'))),
      first_issue_on: firstIssueOn,
      // Koha expects one issue beyond the end.
      ends_on: endsOn && endsOn < firstIssueOn ? firstIssueOn : endsOn,
      grace_days: Math.min(Math.max(row.int('graceperiod') ?? 0, 0), 999),
      item_type_code: row.flag('serialsadditems')
        ? (move.itemTypes.optional(row, 'itemtype') ?? move.records.get(recordId) ?? null)
        : null,
      call_number: row.text('callnumber'),
      note: [row.text('internalnotes'), row.text('notes')].filter(Boolean).join('\n') || null,
      is_closed: row.flag('closed'),
      predicted_until: newest.get(row.id) ?? null,
    };
    move.add('serial_subscription', subscription, row);
  });
  move.tally('subscriptions', count, 'serial_subscription');
}

async function bringIssues(move: Move): Promise<void> {
  const items = new Map<number | null, number>();
  await move.each('serialitems', 'itemnumber', (row) => {
    if (move.items.has(row.id)) items.set(row.int('serialid'), row.id);
  });
  const count = await move.each('serial', 'serialid', (row) => {
    const status = row.int('status') ?? 1;
    if (status === DELETED) return row.leftOut('status', 'It was deleted in Koha.');
    const issue = {
      id: row.id,
      subscription_id: row.int('subscriptionid'),
      label: row.text('serialseq') ?? `No. ${row.id}`,
      expected_on: dateOf(row) ?? move.today,
      status: status === ARRIVED ? 'ARRIVED' : AWAITED.includes(status) ? 'EXPECTED' : 'MISSING',
      is_predicted: dateOf(row) !== null,
      received_on: status === ARRIVED ? row.day('planneddate') : null,
      item_id: items.get(row.id) ?? null,
      claim_count: row.int('claims_count') ?? 0,
      claimed_on: row.day('claimdate'),
      note: row.text('notes'),
    };
    move.add('serial_issue', issue, row);
  });
  move.tally('serialIssues', count, 'serial_issue');
}

export const SERIALS: Part = {
  step: 'Serials',
  reads: [
    'subscription_frequencies',
    'subscription_numberpatterns',
    'subscription',
    'serialitems',
    'serial',
  ],
  async bring(move) {
    await bringSubscriptions(move);
    await bringIssues(move);
  },
};
