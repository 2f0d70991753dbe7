import { Nightly, RequestContext } from '@carrel/core';
import { aLibrary, ERRORS, faultsIn, kohaDump, succeeded } from '@carrel/testing';
import { ACQUISITIONS_QUERY, MOVED_ACQUISITIONS } from './testing/koha-acquisitions';
import { brokenRules, movesIn, valuesOf } from './testing/moves';
import { BASICS, DUMPED_ON, item, loan, OLD_KOHA, patron, preferences } from './testing/old-koha';

let library, report;
const rows = (sql) => valuesOf(library, sql);
const night = () => library.app.get(Nightly).run(RequestContext.unrestricted());
const problemsIn = (table) =>
  report.problems.flatMap((it) =>
    it.table === table ? `${it.row} ${it.column} ${it.outcome}` : [],
  );

async function everything() {
  const all = await rows("SHOW FULL TABLES WHERE Table_type = 'BASE TABLE'");
  // Checking a report makes the reports' database account, as running one would.
  const tables = all.filter(([name]) => name !== 'report_account');
  return rows(`CHECKSUM TABLE ${tables.map(([name]) => `\`${name}\``)}`);
}

beforeAll(async () => (library = await aLibrary({ isSetUp: false, runsJobs: false })));
afterAll(() => library.close());

describe('before the move', () => {
  it.each([
    ['is truncated', kohaDump(OLD_KOHA, DUMPED_ON).slice(0, 5000), /truncated/],
    ['is not of Koha', { posts: [{ id: 1 }] }, /not a whole Koha database/],
  ])('refuses a dump that %s', async (_name, source, cause) => {
    await expect(movesIn(library, source)).rejects.toHaveProperty(
      'message',
      expect.stringMatching(cause),
    );
  });

  it('finds a number for the number 0, and a card for each that the database takes for the same', async () => {
    report = await movesIn(
      library,
      {
        ...BASICS,
        borrowers: [
          patron(0, 'Nought', { cardnumber: '34' }),
          patron(1, 'Aziz', { cardnumber: '٣٤' }),
        ],
        items: [item(0)],
        issues: [loan(1, 0, 0, '2027-03-20')],
      },
      { isDryRun: true },
    );
    expect(problemsIn('borrowers')).toEqual(['0 borrowernumber REPAIRED', '1 cardnumber REPAIRED']);
    expect(report.counts).toContainEqual(expect.objectContaining({ kind: 'checkouts', carrel: 1 }));
  });

  it('starts no fines where Koha charged none, whatever it says of returns', async () => {
    const systempreferences = preferences({ finesMode: 'off', CalculateFinesOnReturn: '1' });
    const { notes } = await movesIn(library, { ...BASICS, systempreferences }, { isDryRun: true });
    expect(notes).toContainEqual(expect.stringMatching(/charged no fines/));
  });

  it('leaves nothing of a move that fails at its end, or of a dry run', async () => {
    const before = await everything();
    const onProgress = (step) => {
      if (step === 'Opening the library') throw new Error('The power failed');
    };
    await expect(movesIn(library, OLD_KOHA, { onProgress })).rejects.toThrow('The power failed');
    report = await movesIn(library, OLD_KOHA, { isDryRun: true });
    expect(await everything()).toEqual(before);
  });
});

describe('after the move', () => {
  it('gives the report that the dry run gave, and refuses a second move', async () => {
    expect(await movesIn(library, OLD_KOHA)).toEqual(report);
    expect(report.balance).toEqual({ koha: '9.60', carrel: '9.60' });
    expect(report.counts).toContainEqual({ kind: 'items', label: 'Items', koha: 5, carrel: 5 });
    expect(report.notBrought).toEqual([{ table: 'courses', rows: 1 }]);
    await expect(movesIn(library, OLD_KOHA)).rejects.toHaveProperty(
      'message',
      expect.stringMatching(/already has data: patrons, records/),
    );
  });

  it('keeps every patron under their number, and names each repair', async () => {
    expect(
      await rows('SELECT id, card_number, library_code, category_code FROM patron ORDER BY id'),
    ).toEqual([
      [1, 'C1', 'QUAY', 'AD'],
      [2, 'C2', 'QUAY', 'AD'],
      [3, 'c1-3', 'QUAY', 'GONE'],
      [4, null, 'QUAY', 'AD'],
      [8, null, 'QUAY', 'AD'],
      [10, 'carrel-admin', 'QUAY', 'AD'],
    ]);
    expect(problemsIn('borrowers').sort()).toEqual([
      ...['1 dateofbirth REPAIRED', '2 branchcode REPAIRED', '2 debarred REPAIRED'],
      ...['3 cardnumber REPAIRED', '3 categorycode REPAIRED', '3 guarantorid REPAIRED'],
      ...['4 cardnumber KEPT', '4 null REPAIRED'],
    ]);
    expect(problemsIn('borrower_attributes')).toEqual(['2 borrowernumber LEFT_OUT']);
    expect(problemsIn('patron_list_patrons')).toEqual(['3 null LEFT_OUT']);
    expect(await rows('SELECT guarantor_id, patron_id FROM patron_guarantor')).toEqual([[1, 2]]);
    expect(await library.count('patron_photo WHERE patron_id = 1')).toBe(1);
  });

  it('brings article requests, and cancels one whose patron is gone', async () => {
    expect(await rows('SELECT patron_id, state, format FROM article_request ORDER BY id')).toEqual([
      [1, 'PENDING', 'PHOTOCOPY'],
      [null, 'CANCELLED', 'PHOTOCOPY'],
    ]);
    expect(problemsIn('article_requests')).toEqual(['2 null REPAIRED']);
  });

  it('keeps whoever began the move signed in as themselves', async () => {
    expect(await library.admin.asks('{ viewer { id } }')).toEqual({ id: '10' });
    expect(await library.admin.asks('{ site { name currency dateFormat isSetUp } }')).toEqual({
      ...{ name: 'Harbour', currency: 'EUR', dateFormat: 'metric', isSetUp: true },
    });
    const found = await library.admin.asks('{ patrons(search: "dunn") { nodes { id } } }');
    expect(found.nodes).toEqual([{ id: '4' }]);
  });

  it('takes old passwords, and makes their hashes strong at the first sign-in', async () => {
    const signsIn = async (name, password) =>
      faultsIn(await library.visitor().signsIn(name, password));
    expect(await signsIn('admin', 'wrong')).toEqual(['WRONG_PASSWORD']);
    expect(await signsIn('cole', '!')).toEqual(['WRONG_PASSWORD']);
    for (let round = 0; round < 2; round++) {
      expect(await signsIn('ashby', 'old secret')).toEqual([]);
      expect(await signsIn('C2', 'older secret')).toEqual([]);
      expect(await library.count("patron WHERE id < 3 AND password_hash LIKE '$2b$10$%'")).toBe(2);
    }
    expect(
      (
        await rows('SELECT permission FROM patron_permission WHERE patron_id = 1 ORDER BY 1')
      ).flat(),
    ).toEqual([...['catalogue', 'circulate', 'tools.edit_additional_contents']]);
  });

  it('keeps every item, with what can be saved of its record', async () => {
    expect(
      await rows(
        'SELECT item.id, barcode, title, item_type_code FROM item JOIN record ON record.id = record_id ORDER BY 1 LIMIT 3',
      ),
    ).toEqual([
      [1, 'B1', 'Tides : a year', 'BOOK'],
      [2, 'B1-2', 'Salt & pepper', 'UNKNOWN'],
      [3, null, '[Record 55 was missing in Koha]', 'BOOK'],
    ]);
    expect(await rows('SELECT title FROM record WHERE id = 3')).toEqual([['Title 3']]);
    expect(await library.count('items WHERE issues = 5')).toBe(1);
  });

  it('keeps every loan and hold, and one transfer under way for an item', async () => {
    expect(
      await rows('SELECT id, patron_id, item_id, ended_at IS NULL FROM loan ORDER BY id'),
    ).toEqual([
      [1, 1, 1, 1],
      [2, 8, 2, 1],
      [3, null, null, 0],
      [4, 3, 5, 1],
      [5, 2, 1, 0],
    ]);
    expect(await rows('SELECT state, item_id, pickup_by FROM hold ORDER BY id')).toEqual([
      ['QUEUED', null, null],
      ['WAITING', 4, '2027-03-06'],
    ]);
    expect(await rows('SELECT id FROM transfer WHERE open_item_id = 3')).toEqual([[2]]);
    expect(
      await rows('SELECT category_code, loan_length, max_loans FROM circulation_rule ORDER BY id'),
    ).toEqual([
      [null, 14, null],
      ['AD', 14, 7],
    ]);
    expect(await rows("SELECT starts_on, ends_on FROM closure WHERE kind = 'DATES'")).toEqual([
      ['2027-04-01', '2027-04-02'],
    ]);
  });

  it("gives each patron Koha's balance, in a ledger that holds", async () => {
    expect(
      await rows(
        'SELECT borrowernumber, ROUND(SUM(amountoutstanding), 2) FROM accountlines GROUP BY 1',
      ),
    ).toEqual([
      [null, '4.00'],
      [1, '1.00'],
      [2, '5.00'],
      [3, '-0.40'],
    ]);
    expect(await rows('SELECT type, loan_id FROM account_line WHERE id = 4')).toEqual([
      ['Copie', 5],
    ]);
    expect(await brokenRules(library)).toEqual([]);
  });

  it('runs its reports, and names the notices and reports that will not run', async () => {
    const { result } = await library.admin.asks('mutation { reportRun(id: 1) { result { id } } }');
    expect(await library.admin.downloads(`/reports/results/${result.id}.csv`)).toMatch(
      /Tides :"?,"?a year \//,
    );
    const failing = report.problems.filter(({ outcome }) => outcome === 'WILL_NOT_RUN');
    expect(failing).toMatchObject([
      { table: 'letter', row: 'CHECKIN email', message: expect.stringMatching(/END/) },
      { table: 'overduerules', row: '1', message: expect.stringMatching(/BILL/) },
      { table: 'saved_sql', row: '2', message: expect.stringMatching(/courses/) },
    ]);
    expect(await rows('SELECT action, object, info FROM action_logs WHERE action_id = 1')).toEqual([
      ['ISSUE', 2, '1'],
    ]);
  });

  it('prints a receipt of 2019, and names a notice with a field that stays blank', async () => {
    const { slip } = await library.admin.asks(
      '{ accountLineSlip(lineId: 2) { slip { document } } }',
    );
    expect(slip.document).toContain('<p>Ashby paid -1.00, and owes 1.00</p>');
    expect(problemsIn('letter')).toContain('CHECKOUT email content KEPT');
  });

  it("measures cards in Koha's agates", async () => {
    const [[unit, width, elements]] = await rows(
      'SELECT unit, card_width, elements FROM card_layout',
    );
    expect([unit, width]).toEqual(['POINT', 252]);
    expect(JSON.parse(elements)).toMatchObject([
      { kind: 'BARCODE', x: 20.5714, width: 201.6 },
      { kind: 'IMAGE', imageId: '1', height: 20 },
      { kind: 'TEXT', text: '<surname> at <branchname>', y: 108, isBold: true, fontFamily: 'SANS' },
    ]);
  });

  it('makes entries of old news and of preferences that held HTML', async () => {
    expect(
      await rows(
        'SELECT location, language, source FROM content_entry JOIN content_text ON entry_id = content_entry.id ORDER BY entry_id, 2',
      ),
    ).toEqual([
      ['staff_only', 'default', 'At nine.'],
      ['OpacNavRight', 'default', 'Left'],
      ['OpacNavRight', 'en', 'Left'],
      ['OpacNavRight', 'fr-FR', 'Gauche'],
      ['OpacNav', 'default', '<p>Tide tables</p>'],
    ]);
  });

  it('has a quiet first night, and then carries on where Koha stopped', async () => {
    const fines = () =>
      rows(
        "SELECT accountlines_id, ROUND(amount, 2) FROM accountlines WHERE accounttype = 'OVERDUE'",
      );
    await night();
    expect(await rows('SELECT id, state FROM message')).toEqual([[1, 'CANCELLED']]);
    expect(await fines()).toEqual([[1, '2.75']]);
    expect(
      faultsIn(await library.admin.asks(`mutation { messagesResend(ids: [1]) { ${ERRORS} } }`)),
    ).toEqual(['ids NOT_POSSIBLE']);

    await library.sql(
      "UPDATE patron SET username = IF(id = 10, 'admin', NULL) WHERE id IN (2, 10) ORDER BY id",
    );
    await library.passes({ days: 3 });
    await night();
    expect(await rows('SELECT body FROM message WHERE id > 1')).toEqual([
      [expect.stringMatching(/^Second, Ashby: B1/)],
    ]);
  });

  it('can forgive a fine of which Koha had settled a part', async () => {
    succeeded(
      await library.admin.asks(
        `mutation { itemCheckIn(input: { barcode: "B1", forgivesFine: true }) { ${ERRORS} } }`,
      ),
    );
    expect(
      await rows(
        'SELECT ROUND(SUM(amountoutstanding), 2) FROM accountlines WHERE borrowernumber = 1',
      ),
    ).toEqual([['-1.00']]);
    expect(await brokenRules(library)).toEqual([]);
  });

  it('gives no new row the number of a deleted one', async () => {
    await library.sql(
      "INSERT INTO item (record_id, item_type_code, home_library_code, current_library_code) VALUES (1, 'BOOK', 'QUAY', 'QUAY')",
    );
    expect(await library.count('item WHERE id > 40')).toBe(1);
  });
});

it('brings orders, suggestions and serials, which go on from where they were', async () => {
  await library.app.get(Nightly).runOne(RequestContext.unrestricted(), 'issuesPredicted');
  expect((await library.admin.send(ACQUISITIONS_QUERY)).data).toEqual(MOVED_ACQUISITIONS);
  expect(
    await valuesOf(library, 'SELECT suggestedby, STATUS, biblionumber FROM suggestions'),
  ).toEqual([[1, 'ORDERED', 1]]);
});
