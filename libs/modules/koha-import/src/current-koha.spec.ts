import { CashUps } from '@carrel/cash';
import { connectionOf, Nightly, RequestContext } from '@carrel/core';
import { aDatabase, aLibrary, ERRORS, faultsIn, kohaDump, succeeded, until } from '@carrel/testing';
import { createConnection } from 'mysql2/promise';
import { gzipSync } from 'node:zlib';
import { KohaImport } from './moving/koha-import';
import { CURRENT_KOHA } from './testing/current-koha';
import { ACQUISITIONS_QUERY, MOVED_ACQUISITIONS } from './testing/koha-acquisitions';
import { brokenRules, movesIn, valuesOf } from './testing/moves';
import { DUMPED_ON } from './testing/old-koha';

const DUMP = kohaDump(CURRENT_KOHA, DUMPED_ON);
const ctx = RequestContext.unrestricted();

let library, admin;
const rows = (sql) => valuesOf(library, sql);
const starts = (input) =>
  admin.asks(`mutation { kohaMoveStart(input: { ${input} }) { ${ERRORS} } }`);

async function moves(input) {
  succeeded(await starts(input));
  await until(async () => (await library.count("koha_move WHERE state = 'RUNNING'")) === 0);
  return admin.asks(
    '{ kohaMove { state refusal summary { counts { kind koha carrel } balance { koha carrel } } } }',
  );
}

beforeAll(async () => {
  ({ admin } = library = await aLibrary({ isSetUp: false }));
  const answers = `name: "New", timeZone: "America/Chicago", currency: "USD", dateFormat: "us", libraryCode: "FIRST", libraryName: "First"`;
  succeeded(await admin.asks(`mutation { siteSetUp(input: { ${answers} }) { ${ERRORS} } }`));
});
afterAll(() => library.close());

it('reads a live database as it reads its dump', async () => {
  const address = (await aDatabase()).CARREL_DATABASE_URL;
  const koha = await createConnection({ ...connectionOf(address), multipleStatements: true });
  await koha.query(DUMP);
  await koha.end();
  const live = await library.app
    .get(KohaImport)
    .run(ctx, { address }, { isDryRun: true, timeZone: 'UTC' });
  expect(live).toEqual(await movesIn(library, DUMP, { isDryRun: true }));
  const elsewhere = { address: address.replace(/test_\w+/, 'no_such_koha') };
  await expect(
    library.app.get(KohaImport).run(ctx, elsewhere, { isDryRun: true }),
  ).rejects.toHaveProperty(
    'message',
    expect.stringMatching(/Can't read the Koha database: Unknown database/),
  );
});

it('refuses in the console what it can not use, with the cause', async () => {
  expect(faultsIn(await starts('isDryRun: true'))).toEqual(['address REQUIRED']);
  expect(faultsIn(await starts('isDryRun: true, address: "koha"'))).toEqual(['address INVALID']);
  const upload = await admin.uploads('cardnumber,surname\n');
  expect(await moves(`isDryRun: true, uploadId: ${upload}`)).toMatchObject({
    state: 'REFUSED',
    refusal: expect.stringMatching(/no database dump/),
  });
});

it('tries an upload and then moves it, into a library that has been set up', async () => {
  const upload = await admin.uploads(gzipSync(DUMP), 'koha.sql.gz');
  const tried = await moves(`isDryRun: true, uploadId: ${upload}`);
  expect(await library.count('record')).toBe(0);
  expect(await moves(`isDryRun: false, uploadId: ${upload}`)).toEqual(tried);
  expect(tried.summary.balance).toEqual({ koha: '-5.00', carrel: '-5.00' });
  expect(tried.summary.counts.filter(({ koha, carrel }) => koha !== carrel)).toEqual([
    { kind: 'loanRules', koha: 3, carrel: 4 },
    { kind: 'blocks', koha: 1, carrel: 0 },
    { kind: 'tagTerms', koha: 0, carrel: 1 },
  ]);
  const { nodes } = await admin.asks('{ kohaMoveProblems { nodes { table row } } }');
  expect(nodes.map(({ table, row }) => `${table} ${row}`).sort()).toEqual([
    ...['accountlines 7', 'additional_contents 8', 'borrowers 2', 'branchtransfers 1'],
  ]);
  expect((await rows('SELECT code FROM library ORDER BY 1')).flat()).toEqual(['HILL', 'QUAY']);
  expect(await admin.asks('{ kohaMoveObstacle }')).toMatch(/already has data/);
});

it("reads Koha's times in the library's zone", async () => {
  expect(await rows('SELECT due_at, renewals FROM loan WHERE id = 1')).toEqual([
    [new Date('2027-03-03T05:59:00Z'), 2],
  ]);
  expect(await rows('SELECT created_at FROM cash_up')).toEqual([
    [new Date('2027-02-10T17:00:00Z')],
  ]);
});

it('brings discharges, concerns and headings, and names who must set up a second factor again', async () => {
  expect(await rows('SELECT discharge_id, borrower, validated FROM discharges')).toEqual([
    [4, 2, null],
  ]);
  expect(
    await rows(
      'SELECT ticket_id, reporter_id, resolver_id, body, message, public FROM tickets JOIN ticket_updates ON ticket_id = tickets.id',
    ),
  ).toEqual([[5, 2, 1, 'Wrong', 'Mended', 1]]);
  expect(await rows('SELECT kind, text, record_count FROM heading')).toEqual([
    ['SUBJECT', 'Sea', 1],
  ]);
  const { nodes } = await admin.asks('{ kohaMoveProblems { nodes { message } } }');
  expect(nodes).toContainEqual({
    message: expect.stringMatching(/^birch must set up two-factor/i),
  });
});

it('mixes the values of rules as Koha does', async () => {
  expect(
    await rows(
      "SELECT loan_length, fine FROM circulation_rule WHERE category_code = 'AD' AND item_type_code = 'BOOK'",
    ),
  ).toEqual([[7, '0.500000']]);
  const [[levels]] = await rows("SELECT levels FROM overdue_trigger WHERE category_code = 'AD'");
  expect(JSON.parse(levels)).toEqual([
    { delay: 5, letterCode: 'ODUE', transports: ['EMAIL', 'PRINT'], restricts: true },
  ]);
});

it('brings registers whose past and next cash-ups agree with the ledger', async () => {
  expect((await library.app.get(CashUps).record(ctx, [{ registerId: 1 }])).ok).toBe(true);
  expect(
    await rows(
      'SELECT period, ROUND(income), ROUND(outgoings) FROM cash_up JOIN cash_up_total ON cash_up_id = cash_up.id WHERE is_cash ORDER BY 1',
    ),
  ).toEqual([
    [1, '8', '0'],
    [2, '4', '2'],
  ]);
  expect(await brokenRules(library)).toEqual([]);
});

it('does not refund again what Koha has refunded', async () => {
  const { nodes } = await admin.asks(
    '{ accountLines(patronId: 1) { nodes { id canBeVoided refundable { amount } } } }',
  );
  expect(nodes).toContainEqual({ id: '3', canBeVoided: false, refundable: { amount: '0.00' } });
  expect(nodes).toContainEqual(expect.objectContaining({ id: '4', canBeVoided: false }));
});

it('shows what Koha has voided or refunded as such', async () => {
  expect(
    await rows(
      'SELECT accountlines_id, status FROM accountlines WHERE accountlines_id IN (3, 9) ORDER BY 1',
    ),
  ).toEqual([
    [3, 'REFUNDED'],
    [9, 'VOID'],
  ]);
});

it('keeps the item of a hold that is in processing', async () => {
  expect(await rows('SELECT state, item_id FROM hold WHERE id = 1')).toEqual([['IN_TRANSIT', 2]]);
});

it('brings recalls with the loans that they stop, and article requests', async () => {
  expect(
    await rows('SELECT id, state, loan_id, requested_item_id FROM recall ORDER BY id'),
  ).toEqual([
    [4, 'REQUESTED', 1, null],
    [5, 'FULFILLED', null, 2],
  ]);
  expect(
    await rows('SELECT title, status, format, urls, toc_request FROM article_requests'),
  ).toEqual([['Neap tides', 'COMPLETED', 'SCAN', 'https://scans.example/3', 1]]);
  expect(
    await rows(
      "SELECT value FROM preference WHERE name IN ('ArticleRequestsMandatoryFields', 'RecallDueDateInterval', 'UseRecalls') ORDER BY name",
    ),
  ).toEqual([['title|pages'], ['3'], ['1']]);
});

it('leaves out what ties a patron to a title where anonymising would not find it', async () => {
  expect(await rows('SELECT actor_id, changes FROM audit_entry WHERE id < 3 ORDER BY id')).toEqual([
    [null, '{}'],
    [1, '{}'],
  ]);
  expect(await rows('SELECT body FROM message')).toEqual([[expect.not.stringContaining('Ashby')]]);
});

it('brings what later versions keep in other tables', async () => {
  expect(await rows('SELECT guarantor_id, patron_id, relationship FROM patron_guarantor')).toEqual([
    [1, 2, 'mother'],
  ]);
  expect((await rows('SELECT kind FROM closure ORDER BY 1')).flat()).toEqual([
    'DATES',
    'OPEN',
    'WEEKLY',
    'YEARLY',
  ]);
  expect(
    await rows('SELECT name, value FROM club_answer JOIN club_field ON club_field.id = field_id'),
  ).toEqual([['Room', 'Attic']]);
  expect(await library.count('content_text WHERE entry_id = 7')).toBe(2);
  expect(
    await rows(
      "SELECT value FROM preference WHERE name IN ('IntranetmainUserBlock', 'QuoteOfTheDay', 'TrackLastPatronActivity') ORDER BY name",
    ),
  ).toEqual([['Good morning'], ['intranet|opac'], ['1']]);
});

it('repeats no advance notice, and starts none for a patron who had chosen none', async () => {
  await library.app.get(Nightly).run(ctx);
  expect(await library.count('message WHERE id > 1')).toBe(0);
  expect(
    await rows('SELECT patron_id, transports FROM messaging_choice WHERE patron_id > 0 ORDER BY 1'),
  ).toEqual([
    [1, 'EMAIL'],
    [2, ''],
  ]);
});

it('brings orders, suggestions and serials, which go on from where they were', async () => {
  await library.app.get(Nightly).runOne(RequestContext.unrestricted(), 'issuesPredicted');
  expect((await library.admin.send(ACQUISITIONS_QUERY)).data).toEqual(MOVED_ACQUISITIONS);
  expect(
    await valuesOf(library, 'SELECT suggestedby, STATUS, biblionumber FROM suggestions'),
  ).toEqual([[1, 'ORDERED', 1]]);
});
