import { ItemStore } from '@carrel/catalog';
import { Database, RequestContext } from '@carrel/core';
import { ReportRunner } from '@carrel/reports';
import { aLibrary, makePatrons, succeeded, TestDesk, until } from '@carrel/testing';

let library, desk;
beforeAll(async () => {
  library = await aLibrary();
  desk = new TestDesk(library);
  await library.admin.imports(makePatrons(500));
});
afterAll(() => library.close());

async function reported(sql, answers = []) {
  const rows = [];
  const result = await library.app
    .get(ReportRunner)
    .run(RequestContext.unrestricted(), sql, answers, (part) => rows.push(...part));
  expect(result.errors).toBeUndefined();
  return rows.map((cells) => cells.map((cell) => (cell === null ? '-' : cell)).join('|'));
}

const stocks = (recordId, items) =>
  library.app.get(Database).transaction(RequestContext.unrestricted(), async (tx) => {
    const at = { itemTypeCode: 'BK', homeLibraryCode: 'CPL', currentLibraryCode: 'CPL' };
    const store = library.app.get(ItemStore);
    const added = items.map((item) => ({ ...at, recordId: Number(recordId), ...item }));
    return { ok: true, value: await store.add(tx, added) };
  });

describe('a library that is eight hours behind UTC', () => {
  let patron, item, wanted, lost;
  beforeAll(async () => {
    await library.sets('TimeZone', 'America/Los_Angeles');
    await library.sets('UseCashRegisters', '0');
    await library.goesTo('2027-03-02T02:30:00.750Z');
    await desk.rules({ loanLength: 14, renewalsAllowed: 2, fine: '0.50' });
    patron = await library.patron({ expiresOn: '2027-08-01' });
    item = await desk.item({ collectionCode: 'FIC', callNumber: '5.13 Ada' });
    [wanted, lost] = [await desk.item(), await desk.item({ lostState: 4 })];
    succeeded(await desk.renews(await desk.lends(patron, item)));
    await desk.lends(patron, wanted);
    await desk.holds(await library.patron(), wanted, { itemId: wanted.id });
    await library.goesTo('2027-07-02T02:30:00Z');
    await desk.checksIn(item);
    const pays = `accountPay(patronId: ${patron.id}, input: { amount: "2", tender: { paymentType: "CASH" } })`;
    succeeded(await desk.does(pays));
    await until(() => library.count("statistics WHERE type = 'payment'"));
  });

  it('gives a report local times, in summer too, and Carrel itself UTC', async () => {
    const sql = `SELECT issuedate, returndate FROM old_issues WHERE itemnumber = ${item.id}`;
    expect(await reported(`${sql} AND DATE(returndate) = CURDATE()`)).toEqual([
      '2027-03-01 18:30:00|2027-07-01 19:30:00',
    ]);
    expect((await library.sql(sql))[0].issuedate).toEqual(new Date('2027-03-02T02:30:00Z'));
    expect(
      await reported(`SELECT reservedate, onloan, date_due, returndate
        FROM reserves JOIN items USING (itemnumber) JOIN issues USING (itemnumber)`),
    ).toEqual([expect.stringMatching(/^2027-03-01\|2027-03-15\|2027-03-15 23:59:\d\d\|-$/)]);
  });

  it('keeps a time that MySQL cannot convert', async () => {
    const sets = (at) => library.sql('UPDATE loan SET noted_at = ? WHERE ended_at IS NULL', [at]);
    for (const at of ['1969-07-20 20:17:00', '2150-01-01 00:00:00']) {
      await sets(at);
      expect(await reported('SELECT notedate FROM issues')).toEqual([at]);
    }
    await sets(null);
  });

  it("tells an item's story in Koha's codes", async () => {
    expect(
      await reported(
        `SELECT issues, renewals, datelastborrowed, datelastseen, itemlost_on, cn_sort FROM items
         WHERE itemnumber IN (${item.id}, ${lost.id}) ORDER BY itemnumber`,
      ),
    ).toEqual([
      '1|1|2027-03-01|2027-07-01 19:30:00|-|005_130000000000000_ADA',
      '0|-|-|2027-03-01 00:00:00|2027-03-01 18:30:00|-',
    ]);
    expect(
      await reported('SELECT type, HOUR(datetime), ccode, value FROM statistics ORDER BY 1, 3'),
    ).toEqual([
      'issue|18|-|0.0000',
      'issue|18|FIC|0.0000',
      'payment|19|-|2.0000',
      'renew|18|FIC|0.0000',
      'return|19|FIC|0.0000',
    ]);
    expect(
      await reported(
        `SELECT module, action, object FROM action_logs WHERE info = '${item.id}'
         OR (info = 'item' AND object = ${item.id}) ORDER BY action_id`,
      ),
    ).toEqual([
      `CATALOGUING|ADD|${item.id}`,
      ...['ISSUE', 'RENEWAL', 'RETURN'].map((action) => `CIRCULATION|${action}|${patron.id}`),
    ]);
  });

  it('leads from a payment to the fine and its loan, in the old and the new spelling', async () => {
    expect(
      await reported(`SELECT c.accounttype, c.credit_type_code, o.amount, d.status, l.itemnumber,
          issuer_id, checkin_library
        FROM accountlines c JOIN account_offsets o ON credit_id = c.accountlines_id
        JOIN accountlines d ON debit_id = d.accountlines_id
        JOIN old_issues l ON l.issue_id = d.old_issue_id`),
    ).toEqual([`Pay|PAYMENT|-2.000000|RETURNED|${item.id}|1|CPL`]);
  });

  it('shows rows in each stock report', async () => {
    const reports = await library.sql('SELECT id, name, sql_text FROM report');
    const days = { From: '2027-03-01', To: 'today', 'Not lent since': 'today' };
    const rows = {};
    for (const { id, name, sql_text } of reports) {
      const { prompts } = await library.admin.asks(
        `{ report(id: ${id}) { prompts { label isDate } } }`,
      );
      const answers = prompts.map(({ label, isDate }) =>
        isDate ? (days[label] ?? 'today+45') : '%',
      );
      rows[name] = await reported(sql_text, answers);
    }
    expect(reports.length).toBeGreaterThanOrEqual(12);
    expect(Object.keys(rows).filter((name) => rows[name].length === 0)).toEqual([]);
    expect(rows).toMatchObject({
      'Lost items': [expect.stringMatching(`^${lost.id}\\|.*Missing\\|2027-03-01`)],
      'Weeding list': [expect.stringContaining(`|${item.barcode}|`)],
      'Overdue loans': [expect.stringContaining(`|${wanted.barcode}|2027-03-15|108`)],
      'Circulation by month': ['2027-03|2|1|0', '2027-07|0|0|1'],
      'Circulation by hour': ['18:00|2|0', '19:00|0|1'],
      'Holds ratio': [`Title ${wanted.barcode}|1|1|1.0|-`],
      'Takings by day': ['2027-07-01|2.00|Cash|1'],
    });
  });

  it('keeps a deleted item and record, with their counts and MARC', async () => {
    const gone = await desk.item({ collectionCode: 'REF' });
    await desk.lends(await library.patron(), gone);
    await desk.checksIn(gone);
    succeeded(await desk.does(`itemDelete(id: ${gone.id})`));
    succeeded(await desk.does(`recordDelete(id: ${gone.recordId})`));
    expect(
      await reported(`SELECT barcode, issues, deleted_on, title, totalissues, statistics.ccode,
          ExtractValue(metadata, '//datafield[@tag="999"]/subfield[@code="c"]')
        FROM deleteditems JOIN deletedbiblio USING (biblionumber) JOIN deletedbiblioitems USING (biblionumber)
        JOIN deletedbiblio_metadata USING (biblionumber) JOIN statistics USING (itemnumber) WHERE type = 'issue'`),
    ).toEqual([
      `${gone.barcode}|1|2027-07-01 19:30:00|Title ${gone.barcode}|1|REF|${gone.recordId}`,
    ]);
  });
});

it('shows what an imported 952 held, and sorts by its scheme', async () => {
  const recordId = await library.record('Shelved');
  const subfields = (values) => Object.entries(values).map(([code, value]) => ({ code, value }));
  await stocks(recordId, [
    { callNumber: 'QA100 .B2', otherSubfields: subfields({ 2: 'lcc', L: '9' }) },
    {
      callNumber: 'QA76.7 .P2',
      otherSubfields: subfields({ 2: 'lcc', e: 'Émile & Co', l: '12', s: '2019-05-04' }),
    },
  ]);
  expect(
    await reported(`SELECT itemcallnumber, cn_source, booksellerid, issues, datelastborrowed FROM items
      WHERE biblionumber = ${recordId} ORDER BY cn_sort`),
  ).toEqual(['QA76.7 .P2|lcc|Émile & Co|12|2019-05-04', 'QA100 .B2|lcc|-|0|-']);
});

it('has one collation for all text, so that any columns can be joined or put together', async () => {
  expect(
    await library.sql(`SELECT TABLE_NAME, COLUMN_NAME FROM information_schema.COLUMNS
      JOIN schema_view ON name = TABLE_NAME WHERE TABLE_SCHEMA = DATABASE()
      AND (COLLATION_NAME <> 'utf8mb4_unicode_ci' OR DATA_TYPE LIKE '%binary')`),
  ).toEqual([]);
  expect(
    await reported(`SELECT name FROM (SELECT COALESCE(branchfax, branchname) AS name FROM branches
      UNION SELECT imageurl FROM itemtypes) names WHERE name = 'CENTERVILLE'`),
  ).toEqual(['Centerville']);
});

it.each([
  ...['biblio', 'biblioitems', 'biblio_metadata', 'items', 'deleteditems', 'reserves'].map(
    (view) => [view, 'biblionumber'],
  ),
  ...[
    'items',
    'deleteditems',
    'issues',
    'old_issues',
    'statistics',
    'reserves',
    'accountlines',
  ].map((view) => [view, 'itemnumber']),
  ...['issues', 'old_issues', 'statistics', 'reserves', 'accountlines', 'message_queue'].map(
    (view) => [view, 'borrowernumber'],
  ),
  ['account_offsets', 'credit_id'],
  ['account_offsets', 'debit_id'],
  ['accountlines', 'old_issue_id'],
])('can reach %s by %s through indexes', async (view, column) => {
  const plan = await library.sql(
    `EXPLAIN SELECT v.${column} FROM patron LEFT JOIN ${view} v ON v.${column} = patron.id`,
  );
  const steps = plan.filter(({ select_type }) => select_type === 'PRIMARY').slice(1);
  expect(steps.filter(({ possible_keys, key }) => !possible_keys && !key)).toEqual([]);
  expect(steps[0].possible_keys).not.toBeNull();
});

it("shows a patron under Koha's names, without the password", async () => {
  const patron = await library.person({ may: ['tools.import_patrons', 'borrowers'] });
  await library.edits(library.admin, patron, {
    gender: 'FEMALE',
    guarantors: [{ guarantorId: 1, relationship: 'aunt' }],
    attributes: [{ code: 'DEPT', values: ['Law'] }],
  });
  await library.admin.asks(
    `mutation { patronAddRestriction(id: ${patron.id}, input: { comment: "Noisy" }) { patron { id } } }`,
  );
  const rows = await library.sql(
    `SELECT b.*, branchname, category_type, attribute, d.type, r.relationship AS guarantee, p.module_bit, p.code
     FROM borrowers b JOIN branches USING (branchcode) JOIN categories USING (categorycode)
     JOIN borrower_attributes USING (borrowernumber) JOIN borrower_debarments d USING (borrowernumber)
     JOIN user_permissions p USING (borrowernumber) JOIN borrower_relationships r ON guarantee_id = borrowernumber
     WHERE cardnumber = ?`,
    [patron.cardNumber],
  );
  expect(rows).toMatchObject([
    {
      sex: 'F',
      privacy: 1,
      lang: 'default',
      password: null,
      flags: '20',
      debarred: '9999-12-31',
      debarredcomment: 'Noisy',
      guarantorid: 1,
      branchname: 'Centerville',
      category_type: 'A',
      attribute: 'Law',
      type: 'MANUAL',
      guarantee: 'aunt',
      module_bit: 13,
      code: 'import_patrons',
    },
  ]);
});

it('has no password hash in any view, and every view can be read', async () => {
  const views = await library.sql("SHOW FULL TABLES WHERE Table_type = 'VIEW'");
  expect(views.length).toBeGreaterThanOrEqual(12);
  for (const view of views) {
    expect(
      JSON.stringify(await library.sql(`SELECT * FROM ${Object.values(view)[0]}`)),
    ).not.toContain('$2b$');
  }
});

it('leaves indexes usable', async () => {
  const plan = await library.sql(
    "EXPLAIN SELECT surname, attribute FROM borrowers JOIN borrower_attributes USING (borrowernumber) WHERE cardnumber = '2900000007'",
  );
  expect(
    plan.filter(({ select_type }) => select_type === 'PRIMARY').map(({ type }) => type),
  ).toEqual(['const', 'ref']);
});

it('refuses to write', async () => {
  await expect(library.sql("UPDATE borrowers SET surname = 'x'")).rejects.toThrow(/not updatable/);
  await expect(library.sql('DELETE FROM borrower_attributes')).rejects.toThrow(/not updatable/);
  await expect(
    library.sql("INSERT INTO authorised_value_categories (category_name) VALUES ('X')"),
  ).rejects.toThrow(/not insertable/);
});

describe("the views that follow Carrel's patron fields", () => {
  const shared = `borrowernumber cardnumber surname firstname preferred_name middle_name title othernames
    initials pronouns streetnumber streettype address address2 city state zipcode country email phone
    mobile fax emailpro phonepro B_streetnumber B_streettype B_address B_address2 B_city B_state
    B_zipcode B_country B_email B_phone dateofbirth branchcode categorycode dateenrolled dateexpiry
    date_renewed gonenoaddress lost debarred debarredcomment contactname contactfirstname contacttitle
    borrowernotes relationship sex password flags userid opacnote contactnote sort1 sort2
    altcontactfirstname altcontactsurname altcontactaddress1 altcontactaddress2 altcontactaddress3
    altcontactstate altcontactzipcode altcontactcountry altcontactphone smsalertnumber privacy
    primary_contact_method lang`;
  const ofAccount = `password_expiration_date secret auth_method sms_provider_id privacy_guarantor_fines
    privacy_guarantor_checkouts checkprevcheckout updated_on lastseen login_attempts
    overdrive_auth_token anonymized autorenew_checkouts protected`;
  const ofRequest =
    'timestamp verification_token changed_fields extended_attributes gdpr_proc_consent';

  it.each([
    ['borrowers', ofAccount],
    ['deletedborrowers', ofAccount],
    ['borrower_modifications', ofRequest],
  ])("has every column of today's %s", async (view, own) => {
    const present = (await library.sql(`SHOW COLUMNS FROM ${view}`)).map(({ Field }) => Field);
    expect(`${shared} ${own}`.split(/\s+/).filter((name) => !present.includes(name))).toEqual([]);
  });
});
