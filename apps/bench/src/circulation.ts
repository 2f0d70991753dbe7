import { type BatchSummary, ERRORS, makePatrons, succeeded } from '@carrel/testing/running';
import type { RowDataPacket } from 'mysql2/promise';
import { setTimeout as pause } from 'node:timers/promises';
import { BenchLibrary, type Services } from './bench-library';
import type { Report } from './report';

const PATRONS = 2000;
const OTHER_LOANS = 6000;
const EXTENDED = 5000;
const WARM_UP = 10;
const SCANS = 300;
const DESKS = 20;
const SCAN_EVERY_MS = 2000;
const RUSH_ROWS = 200_000;

const CHECKOUT = 'One checkout';
const CHECK_IN = 'One check-in';
const EXTEND = 'Extend 5,000 due dates';
const RUSH = 'A scan at one of 20 desks, during an import';
const RUSH_IMPORT = 'That import, of 200,000 patrons';

// What the desk shows for each scan.
const ITEM = 'item { id barcode record { id title } }';
const CHECK_OUT_QUERY = `mutation ($input: LoanCheckOutInput!, $key: String) {
  loanCheckOut(input: $input, idempotencyKey: $key) { loan { id dueAt isHourly rule { id } ${ITEM} } ${ERRORS} } }`;
const CHECK_IN_QUERY = `mutation ($input: ItemCheckInInput!) {
  itemCheckIn(input: $input) { checkIn { alerts { code message } fine { amount } ${ITEM} } ${ERRORS} } }`;

export async function benchCirculation(
  services: Services,
  report: Report,
  rounds: number,
): Promise<void> {
  const library = await BenchLibrary.start(services);
  try {
    const patronIds = await fill(library);
    for (let round = 0; round < rounds; round++) await scan(library, report, patronIds, round);
    await extend(library, report, rounds);
  } finally {
    await library.stop();
  }
  for (const name of [CHECKOUT, CHECK_IN])
    report.atMost(`${name}, median ms`, report.figures(name).seconds * 1000, 15);
  report.atMost(`${CHECKOUT}, SQL statements`, report.figures(CHECKOUT).statements, 20);
  report.nearItsFloor(EXTEND);
}

/** Twenty desks each scan an item every two seconds, for as long as a large import is running. */
export async function benchRush(services: Services, report: Report): Promise<void> {
  const library = await BenchLibrary.start(services);
  try {
    const patronIds = await fill(library);
    const file = makePatrons(PATRONS + RUSH_ROWS);
    let isImporting = true;
    const desk = async (n: number): Promise<void> => {
      const input = { barcode: `B${OTHER_LOANS + n}`, patronId: patronIds[n] };
      await pause((n * SCAN_EVERY_MS) / DESKS);
      for (let scans = 0; isImporting; scans++) {
        const started = performance.now();
        succeeded(
          await (scans % 2
            ? library.admin.asks(CHECK_IN_QUERY, { input: { barcode: input.barcode } })
            : library.admin.asks(CHECK_OUT_QUERY, { input, key: `${n}-${scans}` })),
        );
        const ms = performance.now() - started;
        report.add(RUSH, 1, { seconds: ms / 1000, statements: NaN, peakMegabytes: null });
        await pause(Math.max(0, SCAN_EVERY_MS - ms));
      }
    };
    const importing = library.measure(async () => {
      const batch = await library.admin.imports(file).finally(() => (isImporting = false));
      if (batch.counts.created !== RUSH_ROWS)
        throw new Error(`The import gave ${JSON.stringify(batch)}`);
    });
    const [imported] = await Promise.all([
      importing,
      ...Array.from({ length: DESKS }, (_, n) => desk(n)),
    ]);
    report.add(RUSH_IMPORT, RUSH_ROWS, imported);
  } finally {
    await library.stop();
  }
  report.atMost(`${RUSH}, p95 in ms`, report.figures(RUSH).p95 * 1000, 100);
  report.atMost(`${RUSH_IMPORT}, peak MB`, report.figures(RUSH_IMPORT).megabytes, 500);
}

/** Patrons by import. Items and the loans that are already out go straight into their tables. */
async function fill({ admin, db }: BenchLibrary): Promise<number[]> {
  await admin.imports(makePatrons(PATRONS));
  const idsOf = async (sql: string): Promise<number[]> =>
    (await db.query<RowDataPacket[]>(sql))[0].map(({ id }) => id);
  const patronIds = await idsOf("SELECT id FROM patron WHERE card_number LIKE '29%' ORDER BY id");
  const recordIds = await idsOf(
    'SELECT id FROM record WHERE id NOT IN (SELECT record_id FROM hold UNION SELECT record_id FROM recall) ORDER BY id DESC LIMIT 2000',
  );
  await db.query("INSERT INTO item_type (code, name) VALUES ('BENCH', 'Bench')");
  await db.query(
    "INSERT INTO circulation_rule (item_type_code, loan_length, max_loans, fine) VALUES ('BENCH', 21, 50, 0.25)",
  );
  const items = Array.from({ length: OTHER_LOANS + WARM_UP + SCANS }, (_, n) => [
    `B${n}`,
    recordIds[n % recordIds.length],
    'BENCH',
    'CPL',
    'CPL',
  ]);
  await db.query(
    'INSERT INTO item (barcode, record_id, item_type_code, home_library_code, current_library_code) VALUES ?',
    [items],
  );
  const itemIds = await idsOf("SELECT id FROM item WHERE item_type_code = 'BENCH' ORDER BY id");
  const loans = itemIds.slice(0, OTHER_LOANS).map((itemId, n) => {
    const dueAt = `${n < EXTENDED ? 2090 : 2095}-03-${String(1 + (n % 28)).padStart(2, '0')} 12:00`;
    return [patronIds[n % PATRONS], itemId, itemId, 'CPL', new Date(), dueAt, false];
  });
  await db.query(
    'INSERT INTO loan (patron_id, item_id, open_item_id, library_code, checked_out_at, due_at, is_hourly) VALUES ?',
    [loans],
  );
  return patronIds;
}

/** Each scan is another patron and another item, through HTTP. */
async function scan(
  library: BenchLibrary,
  report: Report,
  patronIds: number[],
  round: number,
): Promise<void> {
  const scans = Array.from({ length: WARM_UP + SCANS }, (_, n) => ({
    barcode: `B${OTHER_LOANS + n}`,
    patronId: patronIds[n],
  }));
  const timed = async (
    name: string,
    query: string,
    variablesOf: (each: (typeof scans)[number]) => object,
  ): Promise<void> => {
    for (const [n, each] of scans.entries()) {
      const measured = await library.measure(
        async () => void succeeded(await library.admin.asks(query, variablesOf(each))),
      );
      if (n >= WARM_UP) report.add(name, 1, measured);
    }
  };
  await timed(CHECKOUT, CHECK_OUT_QUERY, (input) => ({ input, key: `${input.barcode}-${round}` }));
  await timed(CHECK_IN, CHECK_IN_QUERY, ({ barcode }) => ({ input: { barcode } }));
}

async function extend(library: BenchLibrary, report: Report, rounds: number): Promise<void> {
  const { admin } = library;
  const twin = await library.twin();
  const query = `mutation { loanExtensionPreview(input: { dueFrom: "2090-01-01", dueTo: "2090-12-31", days: 14 }) { batch { id } ${ERRORS} } }`;
  for (let round = 0; round < rounds; round++) {
    let batch!: BatchSummary;
    const measured = await library.measure(async () => {
      batch = await admin.applies(await admin.waitsFor(succeeded(await admin.asks(query)).batch));
    });
    if (batch.counts.updated !== EXTENDED)
      throw new Error(`Extending gave ${JSON.stringify(batch)}`);
    report.add(EXTEND, EXTENDED, { ...measured, floorSeconds: (await twin?.catchUp())?.seconds });
  }
}
