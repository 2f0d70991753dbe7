import { ERRORS, makePatrons, succeeded } from '@carrel/testing/running';
import type { RowDataPacket } from 'mysql2/promise';
import { BenchLibrary, type Services } from './bench-library';
import type { Report } from './report';

const PATRONS = 2000;
const ITEMS_EACH = 3;
const DAYS_LATE = 10;

const OVERDUES = 'Overdue notices, 2,000 patrons';
const OF_BENCH = "patron_id IN (SELECT id FROM patron WHERE card_number LIKE '29%')";

/** Each round is a cold server, as the night's one run finds it. */
export async function benchNotices(
  services: Services,
  report: Report,
  rounds: number,
): Promise<void> {
  for (let round = 0; round < rounds; round++) {
    const library = await BenchLibrary.start(services);
    try {
      await fill(library);
      const measured = await library.measure(async () => {
        succeeded(await library.admin.asks(`mutation { overdueTriggersRun { ${ERRORS} } }`));
      });
      await check(library);
      report.add(OVERDUES, PATRONS, measured);
    } finally {
      await library.stop();
    }
  }
  report.atMost(`${OVERDUES}, seconds`, report.figures(OVERDUES).seconds, 2);
  report.atMost(`${OVERDUES}, SQL statements`, report.figures(OVERDUES).statements, 99);
}

async function rowsOf({ db }: BenchLibrary, sql: string): Promise<RowDataPacket[]> {
  return (await db.query<RowDataPacket[]>(sql))[0];
}

/** The demo's first level is at 7 days, and sends the stock ODUE by e-mail. */
async function fill(library: BenchLibrary): Promise<void> {
  const { admin, db } = library;
  await admin.imports(makePatrons(PATRONS));
  // The demo's first night must be over, or it would do the work.
  await library.settles();
  const patrons = await rowsOf(library, "SELECT id FROM patron WHERE card_number LIKE '29%'");
  const records = await rowsOf(library, 'SELECT id FROM record ORDER BY id DESC LIMIT 2000');
  const items = Array.from({ length: PATRONS * ITEMS_EACH }, (_, n) => [
    ...[`B${n}`, records[n % records.length]['id']],
    ...['BK', 'CPL', 'CPL'],
  ]);
  await db.query(
    'INSERT INTO item (barcode, record_id, item_type_code, home_library_code, current_library_code) VALUES ?',
    [items],
  );
  const daysAgo = (days: number): Date => new Date(Date.now() - days * 86_400_000);
  const loans = (await rowsOf(library, "SELECT id FROM item WHERE barcode LIKE 'B%'")).map(
    ({ id }, n) => [patrons[n % PATRONS]['id'], id, id, 'CPL', daysAgo(31), daysAgo(DAYS_LATE), 0],
  );
  await db.query(
    'INSERT INTO loan (patron_id, item_id, open_item_id, library_code, checked_out_at, due_at, is_hourly) VALUES ?',
    [loans],
  );
}

/** One message for each patron, whose text has the barcode of each of their loans. */
async function check(library: BenchLibrary): Promise<void> {
  const [counts] = await rowsOf(
    library,
    `SELECT COUNT(DISTINCT message.id) AS messages, COUNT(*) AS listed
     FROM message JOIN loan USING (patron_id) JOIN item ON item.id = item_id
     WHERE ${OF_BENCH} AND code = 'ODUE' AND state = 'PENDING' AND INSTR(body, CONCAT('(', barcode, ')'))`,
  );
  if (counts['messages'] !== PATRONS || counts['listed'] !== PATRONS * ITEMS_EACH)
    throw new Error(`The overdue run left ${JSON.stringify(counts)}`);
}
