import { Database } from '@carrel/core';
import {
  aLibrary,
  does,
  ERRORS,
  faults,
  faultsIn,
  succeeded,
  TestDesk,
  TestOutbox,
} from '@carrel/testing';

let library, admin, desk, midway, outbox;
beforeAll(async () => {
  ({ admin } = library = await aLibrary());
  [desk, outbox] = [new TestDesk(library), new TestOutbox(library)];
  midway = await desk.at('MPL');
  await desk.rules({ loanLength: 21, renewalsAllowed: 2 });
  await library.sets('timeout', String(30 * 86_400));
  succeeded(
    await desk.does(
      'closureCreate(input: { kind: DATES, libraryCode: "CPL", title: "Stocktaking", startsOn: "2027-03-06", endsOn: "2027-03-07" })',
    ),
  );
});
afterAll(() => library.close());

async function aReader() {
  const reader = await library.person();
  succeeded(await library.edits(admin, reader, { email: 'reader@inkwell.example' }));
  return reader;
}
const slipOf = async (client, call) =>
  succeeded(await client.asks(`{ ${call} { slip { document } ${ERRORS} } }`)).slip.document;
const told = async (patron, codes) =>
  (await outbox.of(patron)).filter(({ code }) => codes.test(code));
const inKoha = (code, transport, body, work) =>
  outbox.withTemplate(code, transport, { syntax: 'KOHA', is_html: 0, body }, work);

async function previewOf(code, transport) {
  const [{ body, is_html }] = await library.sql(
    'SELECT body, is_html FROM notice_template JOIN notice ON notice.id = notice_id WHERE code = ? AND transport = ?',
    [code, transport],
  );
  const input = {
    code,
    transport,
    syntax: 'HANDLEBARS',
    isHtml: Boolean(is_html),
    subject: 'A subject',
    body,
  };
  const { preview } = await admin.asks(
    'query ($input: NoticePreviewInput!) { noticePreview(input: $input) { preview { body warnings { message } } } }',
    { input },
  );
  expect(preview.warnings).toEqual([]);
  return preview.body;
}

async function anonymise() {
  await library.passes({ days: 1 });
  const [{ day }] = await library.sql(
    'SELECT DATE(MAX(ended_at) + INTERVAL 1 DAY) AS day FROM (SELECT ended_at FROM recall UNION SELECT ended_at FROM article_request) ends',
  );
  await admin.runsTool(`historyAnonymisationPreview(before: "${day}")`);
}

describe('recalls', () => {
  const recalling = ({ recordId }, more = '') =>
    `viewerRecallPlace(input: { titleId: ${recordId} ${more} })`;
  const recalls = async (patron, item, more) =>
    succeeded(await does(patron, recalling(item, more), 'recall { id }')).recall;
  const stateOf = async ({ id }) =>
    (await library.sql('SELECT status FROM recalls WHERE recall_id = ?', [id]))[0].status;
  async function aLoan(input = {}, itemInput = {}) {
    const [borrower, item] = [await aReader(), await desk.item(itemInput)];
    return { borrower, item, loan: await desk.lends(borrower, item, input) };
  }

  it('are refused while UseRecalls is off', async () => {
    const [{ item }, reader] = [await aLoan(), await aReader()];
    expect(await faults(reader, recalling(item))).toEqual(['SWITCHED_OFF']);
    expect(
      await faults(
        admin,
        `recallPlace(input: { patronId: ${reader.id}, recordId: ${item.recordId} })`,
      ),
    ).toEqual(['SWITCHED_OFF']);
    await library.sets('UseRecalls', '1');
  });

  it('bring an item back early, past the hold queue, and keep it for the one who asked', async () => {
    const { borrower, item, loan } = await aLoan();
    const [reader, queuer] = [await aReader(), await aReader()];
    await desk.holds(queuer, item);
    const recall = await recalls(reader, item, 'pickupLibraryCode: "MPL", note: "For an exam"');

    // Five days on, the library is closed for two.
    expect((await desk.loan(loan)).dueAt).toBe('2027-03-08T23:59:00.000Z');
    expect(faultsIn(await desk.renews(loan))).toContain('RECALLED');
    const [asked] = await told(borrower, /RECALL/);
    expect(asked).toMatchObject({ code: 'RETURN_RECALLED_ITEM', transport: 'EMAIL' });
    expect(asked.body).toMatch(new RegExp(`Title ${item.barcode}[^]*return it by 03/08/2027`));

    expect(await desk.alertsFor(item)).toEqual(['RECALL_TRANSFER']);
    expect(await desk.statusOf(item)).toBe('IN_TRANSIT CPL MPL');
    expect(await slipOf(admin, `recallSlip(recallId: ${recall.id})`)).toContain(
      'Send to Midway, for a recall',
    );
    expect(await told(reader, /RECALL/)).toEqual([]);

    await inKoha(
      'PICKUP_RECALLED_ITEM',
      'EMAIL',
      '<<items.barcode>> at <<recalls.branchcode>>/<<recalls.pickup_library_id>> until <<recalls.expirationdate>>',
      async () => {
        expect(await midway.alertsFor(item)).toEqual(['RECALL_WAITING', 'ARRIVED']);
        await midway.checksIn(item);
        expect(await told(reader, /RECALL/)).toMatchObject([
          { code: 'PICKUP_RECALLED_ITEM', body: `${item.barcode} at MPL/MPL until 03/08/2027` },
        ]);
      },
    );
    expect(await desk.statusOf(item)).toBe('ON_HOLD_SHELF MPL');
    expect(await desk.holdsOn(item)).toMatchObject([{ state: 'QUEUED' }]);
    expect(await slipOf(admin, `recallSlip(recallId: ${recall.id})`)).toMatch(
      /Tester[^]*Recall at Midway[^]*03\/08\/2027[^]*For an exam/,
    );
    await inKoha(
      'RECALL_REQUESTER_DET',
      'PRINT',
      '<<borrowers.cardnumber>> <<recalls.waitingdate>> <<recalls.recallnotes>> [% recall.notes %]',
      async () => {
        expect(await slipOf(admin, `recallSlip(recallId: ${recall.id})`)).toContain(
          `${reader.cardNumber} 03/01/2027 For an exam For an exam`,
        );
      },
    );
    expect(await previewOf('PICKUP_RECALLED_ITEM', 'EMAIL')).toMatch(
      /waiting for you at Midway[^]*until 03\/08\/2027/,
    );
    expect(await previewOf('RECALL_REQUESTER_DET', 'PRINT')).toContain(item.barcode);
    expect(await previewOf('RETURN_RECALLED_ITEM', 'EMAIL')).toContain(
      'Please return it by 03/22/2027',
    );

    expect(faultsIn(await midway.checksOut(queuer, item))).toEqual(['RECALLED']);
    expect(
      await faults(midway.client, `transferSend(barcode: "${item.barcode}", toLibraryCode: "FPL")`),
    ).toEqual(['HELD']);
    await midway.lends(reader, item);
    expect(await stateOf(recall)).toBe('fulfilled');
  });

  it('take the loan that is due soonest, and never lengthen it', async () => {
    const late = await aLoan();
    const soon = await aLoan({ dueOn: '2027-03-03' }, { copyOf: late.item });
    const first = await recalls(await aReader(), late.item);
    expect([(await desk.loan(soon.loan)).dueAt, (await desk.loan(late.loan)).dueAt]).toEqual([
      soon.loan.dueAt,
      late.loan.dueAt,
    ]);
    const second = await recalls(await aReader(), late.item);
    expect((await desk.loan(late.loan)).dueAt).toContain('2027-03-08');
    expect(await faults(await aReader(), recalling(late.item))).toEqual(['NOTHING_TO_RECALL']);
    await desk.checksIn(late.item);
    expect([await stateOf(first), await stateOf(second)]).toEqual(['requested', 'waiting']);
  });

  it('are refused where they would be of no use, or are too many', async () => {
    const [{ borrower, item }, reader, shelved] = [await aLoan(), await aReader(), await aLoan()];
    await desk.item({ copyOf: shelved.item });
    expect(await faults(reader, recalling(shelved.item, `copyId: ${shelved.item.id}`))).toEqual([
      'COPY_ON_SHELF',
    ]);
    const volume = await aLoan({}, { copyOf: shelved.item, enumeration: 'v. 2' });
    expect(await faults(reader, recalling(volume.item))).toEqual(['itemId REQUIRED']);
    expect(await faults(borrower, recalling(item))).toEqual(['ALREADY_ON_LOAN']);
    expect(await faults(reader, recalling(item, `copyId: ${volume.item.id}`))).toEqual([
      'itemId NOT_RECALLABLE',
    ]);
    expect(await faults(reader, recalling(item, 'expiresOn: "2027-02-28"'))).toEqual([
      'expiresOn INVALID',
    ]);
    const recall = await recalls(reader, item);
    expect(await faults(reader, recalling(item))).toEqual(['ALREADY_RECALLED']);
    await library.sets('RecallsAllowed', '1');
    expect(await faults(reader, recalling(volume.item, `copyId: ${volume.item.id}`))).toEqual([
      'TOO_MANY_RECALLS',
    ]);
    expect(await faults(borrower, `viewerRecallCancel(id: ${recall.id})`)).toEqual(['NOT_FOUND']);
    expect((await borrower.asks('{ viewerRecalls { totalCount } }')).totalCount).toBe(0);
    const deletion = await admin.previewsTool(
      `patronDeletionPreview(input: { selection: { codes: ["${reader.cardNumber}"] } })`,
    );
    expect(JSON.stringify(await admin.readsRows(deletion))).toContain(
      'a recall that is still open',
    );
  });

  it('free the loan when cancelled, and wait again when staff lend past them', async () => {
    const [{ item, loan }, reader, other] = [await aLoan(), await aReader(), await aReader()];
    succeeded(await does(reader, `viewerRecallCancel(id: ${(await recalls(reader, item)).id})`));
    succeeded(await desk.renews(loan));
    const recall = await recalls(reader, item);
    await desk.checksIn(item);
    const next = await desk.lends(other, item, {
      override: { codes: ['RECALLED'], reason: 'Urgent' },
    });
    expect(await stateOf(recall)).toBe('requested');
    expect(faultsIn(await desk.renews(next))).toEqual(['RECALLED']);
  });

  it('cut no loan short for a patron who has a copy, or has one set aside', async () => {
    const [{ item }, reader] = [await aLoan(), await aReader()];
    const second = await aLoan({}, { copyOf: item });
    expect(await faults(second.borrower, recalling(item))).toEqual(['ALREADY_ON_LOAN']);
    await desk.holds(reader, item);
    await desk.checksIn(second.item);
    expect(await faults(reader, recalling(item))).toEqual(['ALREADY_SET_ASIDE']);
  });

  it('keep a loan from being extended in bulk, also if they come after the preview', async () => {
    const due = { dueOn: '2027-03-04' };
    const [before, after, free] = [await aLoan(due), await aLoan(due), await aLoan(due)];
    await recalls(await aReader(), before.item);
    const batch = await admin.previewsTool(
      'loanExtensionPreview(input: { dueFrom: "2027-03-04", dueTo: "2027-03-04", days: 14 })',
    );
    expect(await admin.readsRows(batch)).toMatchObject([
      { outcome: 'SKIPPED', problems: [{ message: 'Another patron has recalled it.' }] },
      { outcome: 'UPDATED' },
      { outcome: 'UPDATED' },
    ]);
    await recalls(await aReader(), after.item);
    const applied = await admin.applies(batch);
    const dueDay = async ({ loan }) => (await desk.loan(loan)).dueAt.slice(5, 10);
    expect(await Promise.all([before, after, free].map(dueDay))).toEqual([
      '03-04',
      '03-04',
      '03-18',
    ]);
    await admin.undoes(applied);
    expect(await dueDay(free)).toBe('03-04');
  });

  it('wait longer when their last day is closed afterwards', async () => {
    const [{ item }, reader] = [await aLoan(), await aReader()];
    await recalls(reader, item, 'pickupLibraryCode: "FPL"');
    await (await desk.at('FPL')).checksIn(item);
    succeeded(
      await desk.does(
        'closureCreate(input: { kind: DATES, libraryCode: "FPL", title: "Flood", startsOn: "2027-03-08", endsOn: "2027-03-09" })',
      ),
    );
    const lastDay = async () =>
      (await reader.asks('{ viewerRecalls { nodes { pickupBy } } }')).nodes[0].pickupBy;
    const moved = await admin.runsTool(
      'closedDayMovePreview(input: { libraryCode: "FPL", from: "2027-03-08" })',
    );
    expect(await lastDay()).toBe('2027-03-10');
    await admin.undoes(moved);
    expect(await lastDay()).toBe('2027-03-08');
  });

  it('add no statement to a scan of another title', async () => {
    const [patron, item] = [await library.patron(), await desk.item()];
    await library.settles();
    const spies = ['query', 'execute'].map((name) => jest.spyOn(library.app.get(Database), name));
    await desk.lends(patron, item);
    await desk.checksIn(item);
    const statements = spies.flatMap((spy) => spy.mock.calls.map(([, sql]) => sql));
    spies.forEach((spy) => spy.mockRestore());
    const ofRecalls = statements.filter((sql) => /\brecall\b/.test(sql));
    expect(new Set(ofRecalls.map((sql) => sql.split(',')[0]))).toEqual(
      new Set(['SELECT item.id', 'SELECT loan.id']),
    );
  });

  it('expire, leave the item to be cleared, and are forgotten with the history', async () => {
    const [waiting, unwanted, reader, other] = [
      await aLoan(),
      await aLoan(),
      await aReader(),
      await aReader(),
    ];
    const recall = await recalls(reader, waiting.item, 'note: "Zanzibar essay"');
    const lapsing = await recalls(other, unwanted.item, 'expiresOn: "2027-03-02"');
    await desk.checksIn(waiting.item);
    expect(await told(reader, /RECALL/)).toHaveLength(1);
    await library.passes({ days: 7 });
    await desk.night();
    expect([await stateOf(recall), await stateOf(lapsing)]).toEqual(['waiting', 'expired']);
    await library.passes({ days: 1 });
    await desk.night();
    expect([await stateOf(recall), await desk.statusOf(waiting.item)]).toEqual([
      'expired',
      'ON_HOLD_SHELF CPL',
    ]);
    await desk.checksIn(waiting.item);
    expect(await desk.statusOf(waiting.item)).toBe('AVAILABLE CPL');

    await anonymise();
    expect(await told(reader, /RECALL/)).toEqual([]);
    expect(await library.tablesHolding('Zanzibar')).toEqual([]);
    for (const rows of [
      'recall WHERE patron_id',
      'circulation_statistic WHERE patron_id',
      'audit_entry WHERE actor_id',
    ])
      expect([rows, await library.count(`${rows} = ${reader.id}`)]).toEqual([rows, 0]);
  });
});

describe('article requests', () => {
  let item;
  beforeAll(async () => (item = await desk.item()));
  const requesting = (input) =>
    `viewerArticleRequestPlace(input: { titleId: ${item.recordId} ${input} })`;
  const requests = async (patron, input) =>
    succeeded(await does(patron, requesting(input), 'articleRequest { id }')).articleRequest;
  const updating = ({ id }, input) => `articleRequestUpdate(id: ${id}, input: { ${input} })`;

  it('are refused while ArticleRequests is off', async () => {
    expect(await faults(await aReader(), requesting('pages: "1"'))).toEqual(['SWITCHED_OFF']);
    await library.sets('ArticleRequests', '1');
  });

  it('tell the patron of each step from request to scan, and print a slip', async () => {
    await library.sets('ArticleRequestsSupportedFormats', 'PHOTOCOPY|SCAN');
    const reader = await aReader();
    const request = await requests(
      reader,
      `copyId: ${item.id}, articleTitle: "Moths & <lamps>", pages: "3-9", format: SCAN`,
    );
    expect(await slipOf(admin, `articleRequestSlip(articleRequestId: ${request.id})`)).toMatch(
      new RegExp(`Tester[^]*Scan[^]*Moths &amp; &lt;lamps&gt;[^]*Pages: 3-9[^]*${item.barcode}`),
    );
    for (const input of ['state: PENDING', 'staffNote: "Tight binding"', 'state: PROCESSING']) {
      await library.settles();
      succeeded(await does(admin, updating(request, input)));
    }
    expect(await faults(admin, updating(request, 'state: PENDING'))).toEqual(['state INVALID']);
    expect(await faults(admin, updating(request, 'state: COMPLETED'))).toEqual(['links REQUIRED']);
    expect(
      await faults(admin, updating(request, 'state: COMPLETED, links: "javascript:alert(1)"')),
    ).toEqual(['links INVALID']);
    await library.settles();
    succeeded(
      await does(admin, updating(request, 'state: COMPLETED, links: "https://scans.example/7"')),
    );
    expect(await faults(reader, `viewerArticleRequestCancel(id: ${request.id})`)).toEqual([
      'REQUEST_ENDED',
    ]);

    const messages = await outbox.of(reader);
    expect(messages.map(({ code }) => code)).toEqual([
      'AR_REQUESTED',
      'AR_PENDING',
      'AR_PROCESSING',
      'AR_COMPLETED',
    ]);
    for (const { body } of messages)
      expect(body).toContain(`Title: Moths & <lamps>\nPages: 3-9\nFrom: Title ${item.barcode}`);
    expect(messages[3].body).toContain('You can get it here: https://scans.example/7');
    expect(
      (await reader.asks('{ viewerArticleRequests { nodes { state scanLinks } } }')).nodes,
    ).toEqual([{ state: 'COMPLETED', scanLinks: ['https://scans.example/7'] }]);
    for (const code of ['REQUESTED', 'PENDING', 'PROCESSING', 'COMPLETED', 'CANCELED', 'SLIP'])
      expect(await previewOf(`AR_${code}`, code === 'SLIP' ? 'PRINT' : 'EMAIL')).toContain(
        'Pages: 3-9',
      );
  });

  it("give the reason for cancelling, under Koha's names too, and are forgotten with the history", async () => {
    const reader = await aReader();
    const { articleRequest } = succeeded(
      await does(
        admin,
        `articleRequestPlace(input: { patronId: ${reader.id}, recordId: ${item.recordId}, issueDate: "Spring 1999", wantsContents: true, patronNote: "Quokka thesis" })`,
        'articleRequest { id }',
      ),
    );
    const body =
      '<<biblio.title>> (<<items.barcode>>) <<article_requests.date>> [% article_request.toc_request %] [% article_request.format %]: <<reason>>';
    await library.settles();
    await inKoha('AR_CANCELED', 'EMAIL', body, async () => {
      succeeded(
        await does(
          admin,
          updating(
            articleRequest,
            'state: CANCELLED, cancellationReason: "Quokka pages are missing"',
          ),
        ),
      );
      expect((await outbox.of(reader))[1]).toMatchObject({
        code: 'AR_CANCELED',
        body: `Title ${item.barcode} () Spring 1999 1 PHOTOCOPY: Quokka pages are missing`,
      });
    });
    await anonymise();
    expect(await outbox.of(reader)).toEqual([]);
    expect(await library.tablesHolding('Quokka')).toEqual([]);
    expect(
      await library.count("article_requests WHERE status = 'CANCELED' AND borrowernumber IS NULL"),
    ).toBe(1);
  });

  it('need something to go by, the disclaimer accepted, and room under the limit', async () => {
    const [reader, other] = [await aReader(), await aReader()];
    expect(await faults(reader, requesting('patronNote: "Anything"'))).toEqual([
      'articleTitle REQUIRED',
    ]);
    await library.sets('ArticleRequestsSupportedFormats', 'PHOTOCOPY');
    await library.sets('ArticleRequestsMandatoryFields', 'date');
    expect(await faults(reader, requesting(`format: SCAN, pages: "${'1'.repeat(1001)}"`))).toEqual([
      'pages TOO_LONG',
      'issueDate REQUIRED',
      'format INVALID',
    ]);
    succeeded(
      await desk.does(
        'contentEntryCreate(kind: BLOCK, input: { location: "ArticleRequestsDisclaimerText", texts: [{ language: "default", title: "Terms", source: "<p>For study only.</p>" }] })',
      ),
    );
    expect(await faults(reader, requesting('issueDate: "1999"'))).toEqual([
      'acceptsDisclaimer REQUIRED',
    ]);
    const request = await requests(reader, 'issueDate: "1999", acceptsDisclaimer: true');
    await library.sets('OpenArticleRequestsLimit', '1');
    expect(await faults(reader, requesting('issueDate: "1998", acceptsDisclaimer: true'))).toEqual([
      'TOO_MANY_REQUESTS',
    ]);
    expect(await faults(other, `viewerArticleRequestCancel(id: ${request.id})`)).toEqual([
      'NOT_FOUND',
    ]);
    expect(JSON.stringify(await desk.does(`recordDelete(id: ${item.recordId})`))).toContain(
      'an article request',
    );
    await library.sets('ArticleRequests', '0');
    expect(await faults(admin, updating(request, 'state: PENDING'))).toEqual(['SWITCHED_OFF']);
    succeeded(await does(reader, `viewerArticleRequestCancel(id: ${request.id})`));
  });
});
