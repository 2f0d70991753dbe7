import { Config, Housekeeping, RequestContext } from '@carrel/core';
import { bytesSource, openTable } from '@carrel/tabular';
import {
  aLibrary,
  ERRORS,
  faultsIn,
  makePatrons,
  succeeded,
  TestDesk,
  until,
} from '@carrel/testing';
import { rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { ReportAccount } from './running/report-account';

let library, admin;
beforeAll(async () => {
  ({ admin } = library = await aLibrary());
  await admin.imports(makePatrons(1500));
});
afterAll(() => library.close());

const RESULT = `result { id rowCount columns { name kind role } } ${ERRORS}`;
const tries = (sql, answers = [], client = admin) =>
  client.asks(
    `mutation ($sql: String!, $answers: [String!]!) { reportTry(sql: $sql, answers: $answers) { ${RESULT} } }`,
    { sql, answers },
  );
const resultOf = async (sql, answers) => succeeded(await tries(sql, answers)).result;
const pageOf = ({ id }, args = '') =>
  admin.asks(
    `{ reportRows(resultId: ${id} ${args}) { totalCount nodes { cells links { url } } } }`,
  );
const cellsOf = async (result, args) =>
  (await pageOf(result, args)).nodes.map(({ cells }) => cells);
const rowsOf = async (sql, answers) => cellsOf(await resultOf(sql, answers));
const saves = (input, client = admin) =>
  client.asks(
    `mutation ($input: ReportInput!) { reportCreate(input: $input) { report { id } ${ERRORS} } }`,
    { input },
  );

it("saves a Koha report, asks its prompts, and runs it in Koha's lenient mode", async () => {
  await library.patron({ surname: "O'Lenient", libraryCode: 'FPL' });
  const sql = `SELECT branchcode, surname, COUNT (*) FROM borrowers
    WHERE branchcode LIKE <<Library|branches:all>> AND surname = <<Name>> AND <<Shelf|LOC>> <> <<Name>>
    AND dateenrolled >= <<Since|date>> GROUP BY branchcode;`;
  const { report } = succeeded(await saves({ name: 'By library', sql }));
  const clerk = await library.person({ may: ['reports.execute_reports'] });
  const { prompts } = await clerk.asks(
    `{ report(id: ${report.id}) { prompts { label isDate choices { value } } } }`,
  );
  expect(prompts).toMatchObject([
    { label: 'Library', choices: ['%', 'CPL', 'FPL', 'MPL'].map((value) => ({ value })) },
    { label: 'Name', choices: null },
    { label: 'Shelf', choices: expect.arrayContaining([{ value: 'FIC' }]) },
    { label: 'Since', isDate: true },
  ]);
  const runs = async (name) =>
    succeeded(
      await clerk.asks(
        `mutation { reportRun(id: ${report.id}, answers: ["%", "${name}", "FIC", "today-1"]) { ${RESULT} } }`,
      ),
    ).result;
  expect(await cellsOf(await runs("o'lenient"))).toEqual([['FPL', "O'Lenient", '1']]);
  expect((await runs("x' OR '1'='1")).rowCount).toBe(0);
  await expect(tries('SELECT 1', [], clerk)).rejects.toThrow(/create_reports/);
  expect(faultsIn(await saves({ name: 'Bad', sql: 'DROP TABLE items' }))).toEqual([
    'sql INVALID_SQL',
  ]);
});

it('names what is wrong with SQL, without running it', async () => {
  const problemOf = async (sql) =>
    (await admin.asks('query ($sql: String!) { reportCheck(sql: $sql) { problem } }', { sql }))
      .problem;
  expect(await problemOf('SELECT SLEEP(600), <<A|date>>')).toBeNull();
  expect(await problemOf('SELECT nickname FROM borrowers')).toMatch(/Unknown column 'nickname'/);
  expect(await problemOf('SELECT 1 FROM zebraqueue')).toBe(
    'There is no table "zebraqueue" that reports can read.',
  );
  expect(await problemOf('-- One\nSELECT 1\nFROM FROM')).toMatch(/near 'FROM' at line 3/);
});

it('pages, sorts and searches a result, and downloads it whole', async () => {
  const result = await resultOf(
    "SELECT cardnumber, borrowernumber, borrowernumber FROM borrowers WHERE cardnumber LIKE '29%' ORDER BY 1",
  );
  expect(result.rowCount).toBe(1500);
  const all = [
    ...(await cellsOf(result, 'limit: 1000')),
    ...(await cellsOf(result, 'offset: 1000, limit: 1000')),
  ];
  expect(await cellsOf(result, 'offset: 998, limit: 4')).toEqual(all.slice(998, 1002));
  expect(await cellsOf(result, 'limit: 1, sort: { field: "1", direction: DESC }')).toEqual([
    all[1499],
  ]);
  expect(await cellsOf(result, `search: "${all[1200][0]}"`)).toEqual([all[1200]]);
  const csv = await admin.downloads(`/reports/results/${result.id}.csv`);
  expect(csv.trim().split('\r\n').slice(1)).toEqual(all.map(String));
});

it('writes a workbook and a CSV file in which nothing is a formula', async () => {
  const result = await resultOf(
    `SELECT '=1+1' AS a, -12.50 AS b, DATE('2027-03-01') AS c, '007 <é> & _x0041_' AS d, NULL AS e, CONCAT('<a href="/staff/">', 'Home', '</a>') AS f`,
  );
  expect((await pageOf(result)).nodes[0].links).toEqual([{ url: '/staff/' }]);
  expect(await admin.downloads(`/reports/results/${result.id}.csv`)).toContain(
    "'=1+1,-12.50,2027-03-01,007 <é> & _x0041_,,Home",
  );
  const bytes = Buffer.from(
    await (await admin.fetch(`/reports/results/${result.id}.xlsx`)).arrayBuffer(),
  );
  const table = await openTable(bytesSource(bytes), {
    maxRows: 10,
    isKnownHeader: (text) => text.length === 1,
  });
  const rows = [];
  for await (const chunk of table.rows()) rows.push(...chunk.map(({ cells }) => cells));
  expect(rows).toEqual([['=1+1', '-12.5', '2027-03-01', '007 <é> & _x0041_', '', 'Home']]);
});

it("tells the time as the library does, by its zone's own rules", async () => {
  await library.sets('TimeZone', 'Europe/Berlin');
  const rows = await rowsOf('SELECT NOW(), FROM_UNIXTIME(1814443200)');
  await library.sets('TimeZone', 'UTC');
  expect(rows).toEqual([['2027-03-01 13:00:00', '2027-07-01 14:00:00']]);
});

describe('a report', () => {
  it("can't write or read a table or file, even past the check of its SQL", async () => {
    const file = join(tmpdir(), `carrel-report-${process.pid}`);
    writeFileSync(file, 'a secret', { mode: 0o644 });
    const { value: connection } = await library.app
      .get(ReportAccount)
      .connect(RequestContext.unrestricted());
    try {
      for (const sql of [
        "UPDATE borrowers SET surname = 'x'",
        'DELETE FROM patron',
        'CREATE TEMPORARY TABLE scratch (a INT)',
        'SELECT * FROM patron',
        'SELECT * FROM report_account',
        'SELECT * FROM mysql.user',
        `SELECT 1 INTO OUTFILE '${file}.out'`,
      ])
        await expect(connection.query(sql)).rejects.toThrow(/denied/);
    } finally {
      await connection.end();
    }
    expect(await rowsOf('SELECT LOAD_FILE(<<File>>)', [file]).finally(() => rmSync(file))).toEqual([
      [null],
    ]);
    expect(await rowsOf("SELECT password FROM borrowers WHERE userid = 'admin'")).toEqual([[null]]);
  });

  it('is stopped at the time limit, and ends in the database too', async () => {
    await library.sets('ReportTimeLimit', '1');
    const endless =
      'SELECT MAX(a.surname < b.surname + c.surname) AS endless FROM borrowers a, borrowers b, borrowers c';
    const before = await library.count('report_result');
    expect(faultsIn(await tries(endless))).toEqual(['TIME_LIMIT']);
    await library.sets('ReportTimeLimit', '55');
    await until(
      async () =>
        (await library.count(
          "information_schema.PROCESSLIST WHERE db = DATABASE() AND user LIKE 'carrel_reports%'",
        )) === 0,
    );
    expect(await library.count('report_result')).toBe(before);
  });

  it('is stopped at the limit on its size', async () => {
    const { userErrors } = await tries('SELECT 1 FROM borrowers a, borrowers b');
    expect(userErrors[0].message).toMatch(/over the limit of 1,000,000 rows/);
  });

  it('does not run on an account that may do more', async () => {
    const config = library.app.get(Config);
    config.reportsDatabaseUrl = config.databaseUrl;
    const refused = await tries('SELECT 1').finally(() => (config.reportsDatabaseUrl = null));
    expect(faultsIn(refused)).toEqual(['UNSAFE_REPORT_ACCOUNT']);
  });
});

it('hands its patrons and loans to the bulk tools, each once', async () => {
  const desk = new TestDesk(library);
  const [ada, ben] = [await library.patron({ surname: 'Handed' }), await library.patron()];
  const loans = [
    await desk.lends(ada, await desk.item()),
    await desk.lends(ada, await desk.item()),
    await desk.lends(ben, await desk.item()),
  ];
  const result = await resultOf(
    "SELECT [[borrowernumber|Who]], issue_id AS loan FROM issues JOIN borrowers USING (borrowernumber) WHERE surname = 'Handed'",
  );
  expect(result.columns.map(({ role }) => role)).toEqual(['PATRON_ID', 'LOAN_ID']);

  const subjectsOf = async (call) =>
    (await admin.readsRows(await admin.previewsTool(call))).map(({ subjectId }) => subjectId);
  expect(
    await subjectsOf(`loanExtensionPreview(input: { reportResultId: ${result.id}, days: 2 })`),
  ).toEqual([loans[0].id, loans[1].id]);
  const lists = (client) =>
    client.asks(
      `mutation { patronListCreate(input: { name: "Handed" }, selection: { reportResultId: ${result.id} }) { added notFound { code } ${ERRORS} } }`,
    );
  expect(await lists(admin)).toMatchObject({ added: 1, notFound: [] });
  expect(
    faultsIn(await lists(await library.person({ may: ['tools.manage_patron_lists', 'reports'] }))),
  ).toEqual(['NOT_FOUND']);
});

it('keeps a result for a day, and not past an erasure', async () => {
  const kept = ({ id }) => admin.asks(`{ reportResult(id: ${id}) { id } }`);
  const old = await resultOf('SELECT 1');
  await library.passes({ hours: 25 });
  expect(await kept(old)).toBeNull();
  await library.app.get(Housekeeping).run();
  expect(await library.count('report_result')).toBe(0);

  const { cardNumber, id } = await library.patron({ surname: 'Vanishing' });
  await resultOf("SELECT surname FROM borrowers WHERE surname = 'Vanishing'");
  await admin.runsTool(`patronDeletionPreview(input: { selection: { codes: ["${cardNumber}"] } })`);
  await admin.runsTool(`patronErasurePreview(input: { ids: [${id}] })`);
  expect(await library.tablesHolding('Vanishing')).toEqual([]);
});
