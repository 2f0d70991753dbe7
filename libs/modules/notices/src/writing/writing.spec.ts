import { Config, Database, RequestContext } from '@carrel/core';
import {
  aLibrary,
  ERRORS,
  faultsIn,
  runCarrel,
  succeeded,
  TestDesk,
  TestOutbox,
} from '@carrel/testing';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { NoticeRenderer } from './rendering/notice-renderer';
import { StockNotices } from './stock/stock-notices';

const TEMPLATE = 'id transport language version syntax isHtml subject body isStock canReset';
const TEXT = { transport: 'EMAIL', syntax: 'KOHA', isHtml: false, subject: 'A subject' };

let library, desk, ann, ben, late, timely, returned, hold, transfer;

// Ann has one late loan, one made today and one returned today. Ben's hold is on its way to Midway.
beforeAll(async () => {
  library = await aLibrary({ runsJobs: false });
  desk = new TestDesk(library);
  await library.sets('TimeZone', 'America/New_York');
  await desk.rules({ fine: '0.25' });
  ann = await library.patron({
    firstName: 'Ann',
    surname: "O'Neil & <Sons> [% 6 * 7 %]",
    language: 'fr-CA',
    attributes: [{ code: 'DEPT', values: ['Law'] }],
  });
  ben = await library.patron({ surname: 'Holder' });
  const lent = async () => {
    const item = await desk.item({ price: '12.50' });
    return { ...item, loan: await desk.lends(ann, item) };
  };
  late = await lent();
  await library.passes({ days: 16 });
  await desk.night();
  await library.goesTo('2027-03-17T12:37:09Z');
  [timely, returned] = [await lent(), await lent()];
  hold = await desk.holds(ben, returned, { pickupLibraryCode: 'MPL' });
  succeeded(await desk.checksIn(returned));
  ({ transfer } = await library.admin.asks(`{ item(id: ${returned.id}) { transfer { id } } }`));
});
afterAll(() => library.close());

const asks = (query, variables?) => library.admin.asks(query, variables);
const does = (mutation) => asks(`mutation { ${mutation} { ${ERRORS} } }`);

async function noticeOf(code, libraryCode = null) {
  const { nodes } = await asks(
    `{ notices(search: "${code}") { nodes { id code libraryCode templates { ${TEMPLATE} } } } }`,
  );
  return nodes.find((each) => each.code === code && each.libraryCode === libraryCode);
}

const creates = (input) =>
  asks(
    `mutation ($input: NoticeCreateInput!) { noticeCreate(input: $input) { notice { id } ${ERRORS} } }`,
    {
      input: { module: 'circulation', name: 'A name', ...input },
    },
  );

const saves = ({ id }, input, client = library.admin) =>
  client.asks(
    `mutation ($id: ID!, $input: NoticeTemplateInput!) {
      noticeTemplateSave(noticeId: $id, input: $input) { template { ${TEMPLATE} } ${ERRORS} } }`,
    { id, input: { ...TEXT, ...input } },
  );

const PREVIEW = `query ($input: NoticePreviewInput!) { noticePreview(input: $input) { ${ERRORS}
  preview { subject body basis errors { part line } warnings { line message } } } }`;

const previews = async (code, body, input = {}) =>
  succeeded(await asks(PREVIEW, { input: { ...TEXT, code, body, ...input } })).preview;

const renders = (...requests) =>
  library.app.get(NoticeRenderer).renderAll(
    RequestContext.unrestricted(),
    requests.map((request) => ({
      ...{ module: 'circulation', transport: 'EMAIL', libraryCode: 'CPL', language: null },
      patronId: Number(ann.id),
      ...request,
    })),
  );

describe('templates', () => {
  it('keeps each save as a version, and restores or resets it', async () => {
    const notice = await noticeOf('ODUE3');
    const [stock] = notice.templates;
    succeeded(await saves(notice, { body: '\r\nMine\r\n', baseVersion: 1 }));
    succeeded(await saves(notice, { body: '\nMine\n', baseVersion: 2 }));
    expect((await noticeOf('ODUE3')).templates[0]).toMatchObject({ version: 2, canReset: true });
    succeeded(await does(`noticeTemplateReset(id: ${stock.id})`));
    succeeded(await does(`noticeTemplateRestore(id: ${stock.id}, version: 2)`));

    const versions = await asks(
      `{ noticeTemplateVersions(templateId: ${stock.id}) { nodes { version syntax body note } } }`,
    );
    expect(versions.nodes).toEqual([
      { version: 4, syntax: 'KOHA', body: '\nMine\n', note: 'Restored from version 2' },
      { version: 3, syntax: 'HANDLEBARS', body: stock.body, note: 'Reset to the stock text' },
      { version: 2, syntax: 'KOHA', body: '\nMine\n', note: null },
      { version: 1, syntax: 'HANDLEBARS', body: stock.body, note: 'Stock text' },
    ]);
    expect(
      await library.count(
        `audit_entry WHERE subject_type = 'notice template' AND subject_id = '${stock.id}'`,
      ),
    ).toBe(3);
    expect(
      await library.sql(
        "SELECT branchcode, content, lang FROM letter WHERE code = 'ODUE3' AND message_transport_type = 'email'",
      ),
    ).toEqual([{ branchcode: '', content: '\nMine\n', lang: 'default' }]);
  });

  it('lets one of two people who save at once through, and tells the other', async () => {
    const notice = await noticeOf('ODUE2');
    const editor = await library.person({ may: ['tools.edit_notices'] });
    const answers = await Promise.all([
      saves(notice, { body: 'One', baseVersion: 1 }),
      saves(notice, { body: 'Two', baseVersion: 1 }, editor),
    ]);
    expect(answers.flatMap(faultsIn)).toEqual(['baseVersion CONFLICT']);
    const winner = answers.find(({ template }) => template).template;
    expect((await noticeOf('ODUE2')).templates[0]).toEqual(winner);
  });

  it('adds stock templates that a library lacks, and leaves edited ones alone', async () => {
    const notice = await noticeOf('MEMBERSHIP_EXPIRY');
    succeeded(await saves(notice, { body: 'Ours', baseVersion: 1 }));
    await library.sql("DELETE FROM notice WHERE code = 'WELCOME'");
    await library.sql(
      `DELETE FROM notice_template WHERE notice_id = ${notice.id} AND transport = 'SMS'`,
    );
    await library.app.get(StockNotices).onModuleInit();
    expect((await noticeOf('WELCOME')).templates).toHaveLength(2);
    expect((await noticeOf('MEMBERSHIP_EXPIRY')).templates).toMatchObject([
      { body: 'Ours', version: 2 },
      { transport: 'PRINT' },
      { transport: 'SMS', version: 1 },
    ]);
  });

  it("refuses what breaks a limit, can't be read or would remove a stock text", async () => {
    const { notice } = succeeded(await creates({ code: 'C'.repeat(20) }));
    const stock = await noticeOf('ODUE2');
    succeeded(await saves(notice, { transport: 'SMS', body: 'x'.repeat(1600) }));
    const answers = [
      await creates({ code: 'C'.repeat(21) }),
      await creates({ code: 'overdues_slip' }),
      await creates({ code: 'HOLD', libraryCode: 'NOPE' }),
      await saves(notice, {
        transport: 'SMS',
        body: 'x'.repeat(1601),
        isHtml: true,
        baseVersion: 1,
      }),
      await saves(notice, { body: ' ', subject: '', language: 'not a language' }),
      await saves(notice, { body: 'Dear\n[% IF %]' }),
      await does(`noticeDelete(id: ${stock.id})`),
      await does(`noticeTemplateDelete(id: ${stock.templates[0].id})`),
    ];
    expect(answers.map(faultsIn)).toEqual([
      ['code TOO_LONG'],
      ['code TAKEN'],
      ['libraryCode NOT_FOUND', 'module INVALID'],
      ['body TOO_LONG', 'isHtml INVALID'],
      ['language INVALID', 'subject REQUIRED', 'body REQUIRED'],
      ['body SYNTAX'],
      ['STOCK'],
      ['STOCK'],
    ]);
    expect(answers[5].userErrors[0].message).toMatch(/^Line 2: /);
    await expect(library.sets('SlipCSS', 'https://library.example/slip.css')).rejects.toThrow(
      /Paste the rules/,
    );
  });

  it("uses a library's copy, and a translation before that once TranslateNotices is on", async () => {
    const { notice } = succeeded(await creates({ code: 'LATE' }));
    succeeded(await saves(notice, { body: 'All' }));
    succeeded(await does(`noticeCopy(id: ${notice.id}, input: { libraryCode: "MPL" })`));
    expect(
      faultsIn(await does(`noticeCopy(id: ${notice.id}, input: { libraryCode: "MPL" })`)),
    ).toEqual(['code TAKEN']);
    const copy = await noticeOf('LATE', 'MPL');
    expect(copy.templates).toMatchObject([{ body: 'All' }]);
    succeeded(await saves(copy, { body: 'Midway', baseVersion: 1 }));
    succeeded(await saves(notice, { body: 'Tous', language: 'fr-CA' }));
    const bodies = async () =>
      (
        await renders(
          { code: 'LATE' },
          { code: 'LATE', libraryCode: 'MPL' },
          { code: 'LATE', libraryCode: 'MPL', language: 'fr-CA' },
        )
      ).map(({ value }) => value.body);

    expect(await bodies()).toEqual(['All', 'Midway', 'Midway']);
    await library.sets('TranslateNotices', '1');
    expect(await bodies()).toEqual(['All', 'Midway', 'Tous']);
    const used = await asks(
      '{ notices(filter: { usedBy: "MPL", code: { eq: "LATE" } }) { nodes { id } } }',
    );
    expect(used.nodes).toEqual([{ id: copy.id }]);
    succeeded(await does(`noticeDelete(id: ${copy.id})`));
    expect(await bodies()).toEqual(['All', 'All', 'Tous']);
  });
});

describe('rendering', () => {
  it('refuses only the requests whose template is missing or fails', async () => {
    const { notice } = succeeded(await creates({ code: 'FRAGILE' }));
    succeeded(await saves(notice, { body: 'a\n[% 1 / count %]' }));
    const results = await renders(
      { code: 'FRAGILE', values: { count: 1 } },
      { code: 'FRAGILE', values: { count: 0 } },
      { code: 'FRAGILE', transport: 'SMS' },
      { code: 'FRAGILE', loanId: 999_999 },
    );
    expect(results.map((result) => result.value?.body ?? result.errors[0].code)).toEqual([
      'a\n1',
      'BROKEN_TEMPLATE',
      'NO_TEMPLATE',
      'NOT_FOUND',
    ]);
    expect(results[1].errors[0].message).toContain('Line 2');
  });

  it('takes as many statements for many notices as for one', async () => {
    const query = jest.spyOn(library.app.get(Database), 'query');
    const statementsFor = async (loans) => {
      query.mockClear();
      const results = await renders(
        ...loans.map(({ loan }) => ({ code: 'ODUE', loanIds: [Number(loan.id)] })),
      );
      expect(results.map(({ value }) => value.body)).toEqual(
        loans.map(({ barcode }) => expect.stringContaining(barcode)),
      );
      return query.mock.calls.length;
    };
    expect(await statementsFor([late, timely, late])).toBe(await statementsFor([late]));
    query.mockRestore();
  });

  it("cuts an SMS, splits a digest, and gives each loan its renewal's outcome", async () => {
    await library.sets('SMSSendMaxChar', '20');
    const loanIds = [late, timely].map(({ loan }) => Number(loan.id));
    const [sms, receipt, renewals] = await renders(
      { code: 'ODUE', transport: 'SMS', loanIds },
      { code: 'CHECKIN', loanId: Number(returned.loan.id) },
      {
        code: 'AUTO_RENEWALS_DGST',
        loanIds,
        loanValues: { [late.loan.id]: { auto_renew_error: 'on_reserve' } },
      },
    );
    await library.sets('SMSSendMaxChar', '1600');
    expect(sms.value.body).toBe('Centerville: 2 it...');
    expect(receipt.value.digest.row).toBe(`- Title ${returned.barcode} (${returned.barcode})\n`);
    expect(renewals.value.body).toMatch(/Not renewed: another reader[^]*Renewed\. It is now due/);
  });
});

describe('previews', () => {
  it('shows every stock template and every field of the picker without a warning, and changes nothing', async () => {
    for (const name of ['UseCashRegisters', 'EnablePointOfSale']) await library.sets(name, '1');
    const tender = 'tender: { paymentType: "CASH" }, tendered: "5"';
    for (const mutation of [
      'cashRegisterCreate(input: { libraryCode: "CPL", name: "Desk", isDefault: true })',
      'accountTypeCreate(input: { code: "PEN", name: "Pen", isSold: true })',
      `saleRecord(input: { items: { type: "PEN", price: "1" }, ${tender} })`,
      `accountCharge(patronId: ${ben.id}, input: { type: "MANUAL", amount: "3" })`,
      `accountPay(patronId: ${ben.id}, input: { amount: "1", ${tender} })`,
      `accountWriteOff(patronId: ${ben.id}, input: {})`,
    ])
      succeeded(await desk.does(mutation));
    for (const name of ['UseRecalls', 'ArticleRequests']) await library.sets(name, '1');
    const forBen = `patronId: ${ben.id}, recordId: ${late.recordId}`;
    succeeded(await does(`recallPlace(input: { ${forBen} })`));
    succeeded(await does(`articleRequestPlace(input: { ${forBen}, pages: "1-2" })`));
    const tables = ['audit_entry', 'notice_template_version', 'job'];
    const counts = () => Promise.all(tables.map((table) => library.count(table)));
    const before = await counts();
    const { nodes } = await asks(
      `{ notices(limit: 100) { nodes { code isStock fields { group handlebars koha } templates { ${TEMPLATE} } } } }`,
    );
    const stock = nodes.filter(({ isStock }) => isStock);
    expect(stock.length).toBeGreaterThanOrEqual(23);
    for (const { code, templates, fields } of stock) {
      const sample = (name, open, close) =>
        fields
          .map((field) =>
            field.group === 'Inside a list' ? open + field[name] + close : field[name],
          )
          .join(' ');
      const texts = [
        ...templates.map(({ transport, syntax, isHtml, subject, body }) => ({
          transport,
          syntax,
          isHtml,
          subject,
          body,
        })),
        { body: sample('koha', '<item>', '</item>') },
        { body: sample('handlebars', '{{#each items}}', '{{/each}}'), syntax: 'HANDLEBARS' },
      ];
      for (const text of texts) {
        expect({ code, ...(await previews(code, '', text)) }).toMatchObject({
          code,
          body: expect.stringMatching(/\w/),
          errors: [],
          warnings: [],
        });
      }
    }
    expect(await counts()).toEqual(before);
  });

  // Days are New York's, where a loan due at 23:59 is due on the next day in UTC.
  it.each([
    [
      'ODUE9',
      '<<count>> <item><<items.onloan>> <<issues.date_due>> <<items.fine>> <<items.replacementprice>></item>',
      () => '1 03/15/2027 03/15/2027 23:59 $0.50 12.50',
    ],
    [
      'OVERDUES_SLIP',
      '<<items.content>>',
      () => `03/15/2027\tTitle ${late.barcode}\t${late.barcode}\t\t${late.id}\n`,
    ],
    [
      'ISSUESLIP',
      '<checkedout><<items.barcode>></checkedout>, [% overdues.0.item.barcode %]',
      () => `${timely.barcode}, ${late.barcode}`,
    ],
    [
      'PREDUEDGST',
      '[% FOREACH checkout IN checkouts; checkout.barcode; END %]',
      () => timely.barcode,
    ],
    [
      'CHECKIN',
      '[% old_checkout.item.barcode %] <<old_issues.returndate>>',
      () => `${returned.barcode} 03/17/2027 08:37`,
    ],
    [
      'DUE',
      '[% borrower.checkouts.count %] [% borrower.account.balance %] [% biblio.items.count %]',
      () => '2 0.5 1',
    ],
    [
      'DUE',
      '[% borrower.has_overdues %] [% borrower.get_overdues.count %] [% item.itemtype.translated_description == item.itemtype.description %]',
      () => '1 1 1',
    ],
    [
      'DUE',
      '<<borrowers.preferred_name>> <<borrower-attribute:DEPT>> [% borrower.category.description %]',
      () => 'Ann Law Adult',
    ],
    [
      'HOLD',
      '<<borrowers.surname>> [% hold.found %] <<branches.branchname>> <<items.barcode>>',
      () => `Holder T Midway ${returned.barcode}`,
    ],
  ])('gives %s the data for %s', async (code, template, expected) => {
    expect(await previews(code, template)).toMatchObject({ body: expected(), warnings: [] });
  });

  it('keeps data as data, and secrets out of reach', async () => {
    const { body, warnings } = await previews(
      'WELCOME',
      `<p onclick="x()"><<borrowers.surname>></p>
       [% librarian.password %][% librarian.password_hash %]<<borrowers.password>>
       [% USE Koha %][% Koha.Preference('SlipCSS') %]`,
      { isHtml: true, cardNumber: ann.cardNumber },
    );
    expect(body.trim()).toBe("<p>O'Neil &amp; &lt;Sons&gt; [% 6 * 7 %]</p>");
    expect(warnings.map(({ line }) => line)).toEqual([2, 2, 2, 3]);
  });

  it('says what is wrong with the text or with the choice of patron', async () => {
    expect(await previews('ODUE', 'a\n{{#if count}}', { syntax: 'HANDLEBARS' })).toMatchObject({
      body: null,
      errors: [{ part: 'body', line: 2 }],
    });
    expect(await previews('ODUE', '<<count>>', { cardNumber: ben.cardNumber })).toMatchObject({
      body: '0',
      warnings: [{ message: expect.stringContaining('no overdue loan') }],
    });
    const input = { ...TEXT, code: 'ODUE', body: 'a', cardNumber: 'nobody' };
    expect(faultsIn(await asks(PREVIEW, { input }))).toEqual(['cardNumber NOT_FOUND']);
  });

  it('previews a file as Windows saves it, from the command line', async () => {
    const { databaseUrl, redisUrl } = library.app.get(Config);
    const settings = { CARREL_DATABASE_URL: databaseUrl, CARREL_REDIS_URL: redisUrl };
    const folder = mkdtempSync(join(tmpdir(), 'carrel-notice-'));
    const run = async (bytes) => {
      const path = join(folder, 'notice.txt');
      writeFileSync(path, bytes);
      const call = ['--template', path, '--code', 'WELCOME', '--cardnumber', ann.cardNumber];
      const { status, stdout } = await runCarrel(settings, [
        'notices',
        'preview',
        ...call,
        '--json',
      ]);
      return { status, ...JSON.parse(stdout) };
    };
    try {
      expect(
        await run(Buffer.from('Chère <<borrowers.firstname>>,\r\n<<nope>>', 'latin1')),
      ).toEqual({
        status: 0,
        body: 'Chère Ann,\n',
        warnings: [expect.stringMatching(/^Line 2: /)],
      });
      expect(await run(Buffer.from('\ufeffa\r\nb\r\n[% END %]', 'utf16le'))).toEqual({
        status: 1,
        error: expect.stringMatching(/^Line 3: /),
      });
    } finally {
      rmSync(folder, { recursive: true });
    }
  });
});

describe('slips', () => {
  const slipOf = async ({ client }, field) =>
    succeeded(await client.asks(`{ ${field} { slip { document } ${ERRORS} } }`)).slip.document;

  it("lists the loans that each slip is about, under SlipCSS and the desk's own template", async () => {
    await library.sets('SlipCSS', '#receipt { width: 72mm }');
    const midway = await desk.at('MPL');
    const listed = async (kind) => {
      const document = await slipOf(midway, `patronSlip(patronId: ${ann.id}, kind: ${kind})`);
      expect(document).toMatch(/width: 72mm[^]*<h3>Midway/);
      return [late, timely, returned].filter(({ barcode }) =>
        document.includes(`Title ${barcode}<`),
      );
    };
    expect(await listed('ISSUESLIP')).toEqual([late, timely]);
    expect(await listed('ISSUEQSLIP')).toEqual([timely]);
    expect(await listed('OVERDUE_SLIP')).toEqual([late]);
    expect(await listed('CHECKINSLIP')).toEqual([returned]);

    // Koha stores its slips under e-mail, and this one under another spelling.
    const { notice } = succeeded(await creates({ code: 'OVERDUES_SLIP', libraryCode: 'MPL' }));
    succeeded(await saves(notice, { body: 'Late: <item><<items.barcode>></item>' }));
    const overdues = `patronSlip(patronId: ${ann.id}, kind: OVERDUE_SLIP)`;
    expect(await slipOf(midway, overdues)).toContain(`Late: ${late.barcode}`);
    expect(await slipOf(desk, overdues)).not.toContain('Late: ');
  });

  it("prints and mails an account's receipts and a sale's, each from its own template", async () => {
    await library.startsWorker();
    await library.sets('AutomaticEmailReceipts', '1');
    const patron = await library.patron({ surname: 'Payer', email: 'payer@example.org' });
    const tender = 'tender: { paymentType: "CASH" }';
    for (const mutation of [
      `accountCharge(patronId: ${patron.id}, input: { type: "MANUAL", amount: "3" })`,
      `accountPay(patronId: ${patron.id}, input: { amount: "1", ${tender} })`,
      `accountWriteOff(patronId: ${patron.id}, input: {})`,
      `saleRecord(input: { items: { type: "PEN", price: "7" }, ${tender} })`,
    ])
      succeeded(await desk.does(mutation));
    const outbox = new TestOutbox(library);
    expect(
      (await outbox.of(patron)).map(({ code, body }) => [code, /\d\.00/.exec(body)[0]]).sort(),
    ).toEqual([
      ['ACCOUNT_PAYMENT', '1.00'],
      ['ACCOUNT_WRITEOFF', '2.00'],
    ]);

    const lines = await library.sql('SELECT id FROM account_line WHERE patron_id = ? ORDER BY id', [
      patron.id,
    ]);
    const [debit, payment, writeOff] = lines.map(({ id }) => `accountLineSlip(lineId: ${id})`);
    const [sale] = await library.sql(
      "SELECT MAX(id) AS id FROM account_line WHERE type = 'PURCHASE'",
    );
    for (const [code, field, words] of [
      ['ACCOUNT_DEBIT', debit, /Payer[^]*3\.00/],
      ['ACCOUNT_CREDIT', payment, /Payer[^]*1\.00/],
      ['ACCOUNTS_SUMMARY', `accountSlip(patronId: ${patron.id})`, /Payer[^]*0\.00/],
      ['RECEIPT', `saleSlip(lineId: ${sale.id})`, /Pen[^]*7\.00/],
    ]) {
      expect(await slipOf(desk, field)).toMatch(words);
      await outbox.withTemplate(code, 'PRINT', { body: `From ${code}` }, async () =>
        expect(await slipOf(desk, field)).toContain(`From ${code}`),
      );
    }
    for (const [code, field] of [
      ['DEBIT_MANUAL', debit],
      ['CREDIT_WRITEOFF', writeOff],
    ]) {
      succeeded(await saves(succeeded(await creates({ code })).notice, { body: `From ${code}` }));
      expect(await slipOf(desk, field)).toContain(`From ${code}`);
    }
    expect(await slipOf(desk, payment)).not.toContain('From ');
  });

  it('names where a hold or a transfer is going', async () => {
    expect(await slipOf(desk, `holdSlip(holdId: ${hold.id})`)).toMatch(/Holder[^]*Send to Midway/);
    expect(await slipOf(desk, `transferSlip(transferId: ${transfer.id})`)).toMatch(
      new RegExp(`Send to Midway[^]*${returned.barcode}`),
    );
  });
});
