import { Nightly, RequestContext } from '@carrel/core';
import {
  aLibrary,
  aMailServer,
  ERRORS,
  faultsIn,
  succeeded,
  TestDesk,
  TestOutbox,
  until,
} from '@carrel/testing';

let library, admin, mail, outbox, desk;
let serial = 0;
const WORKFLOWS = ['UseAcquisitions', 'UseSerials', 'suggestion'];

beforeAll(async () => {
  mail = await aMailServer();
  ({ admin } = library = await aLibrary({ smtpUrl: mail.url }));
  [outbox, desk] = [new TestOutbox(library), new TestDesk(library)];
});
afterAll(async () => {
  await library.close();
  await mail.close();
});

/** An object as a GraphQL literal. */
const literal = (input) =>
  JSON.stringify(input)
    .replace(/"(\w+)":/g, '$1:')
    .replace(/(frequency|usage):"(\w+)"/g, '$1:$2');
const tries = (call, fields = '', client = admin) =>
  client.asks(`mutation { ${call} { ${fields} ${ERRORS} } }`);
const does = async (call, client = admin) => succeeded(await tries(call, '', client));
const twice = (call) => Promise.all([does(call), does(call)]);
const faults = async (call, client = admin) => faultsIn(await tries(call, '', client));
const makes = async (call, key, client = admin) =>
  succeeded(await tries(call, `${key} { id }`, client))[key].id;
const nodes = async (call, fields, client = admin) =>
  (await client.asks(`{ ${call} { nodes { ${fields} } } }`)).nodes;

async function aVendor(
  contact = { takesOrders: true, takesOrderClaims: true, takesIssueClaims: true },
) {
  const email = `desk${++serial}@vendor.example`;
  const id = await makes(
    `vendorCreate(input: { name: "Foxed & Sons", address: "3 Deckle St\\nMidway", deliveryDays: 10 })`,
    'vendor',
  );
  await does(
    `vendorContactCreate(vendorId: ${id}, input: ${literal({ name: 'Marge', email, ...contact })})`,
  );
  const letter = async (count) => {
    await until(async () => mail.mailsTo(email).length >= count);
    return mail.mailsTo(email)[count - 1].body;
  };
  return { id, letter };
}

async function aBasket(vendor, amount = '100') {
  const fundId = await makes(
    `fundCreate(input: { code: "F${++serial}", name: "Fund ${serial}.", amount: "${amount}" })`,
    'fund',
  );
  const [search, id] = [
    `Fund ${serial}.`,
    await makes(
      `basketCreate(vendorId: ${vendor.id}, input: { name: "Spring", libraryCode: "mpl" })`,
      'basket',
    ),
  ];
  const adding = (input) =>
    `orderLineCreate(basketId: ${id}, input: ${literal({ fundId, price: '10', ...input })})`;
  return {
    id,
    fundId,
    adding,
    adds: (title, input = {}) =>
      makes(
        adding({
          newTitle: title && { title, author: 'Quill, Ada', isbn: '9780000000002' },
          ...input,
        }),
        'orderLine',
      ),
    money: async () =>
      Object.values((await nodes(`funds(search: "${search}")`, 'ordered spent available'))[0]),
    lines: (fields) => nodes(`orderLines(filter: { basketId: { eq: ${id} } })`, fields),
  };
}

const receiving = (id, input, more = '') =>
  `orderLineReceive(id: ${id}, input: ${literal(input)} ${more})`;
const aProfile = (usage, content, more = {}) =>
  makes(
    `csvProfileCreate(input: ${literal({ name: `P${++serial}`, usage, content, ...more })})`,
    'csvProfile',
  );
const inKoha = (code, body, work) =>
  outbox.withTemplate(code, 'EMAIL', { syntax: 'KOHA', subject: code, body }, work);

it('is refused until it is switched on, and to those without the permission', async () => {
  expect(await faults('vendorCreate(input: { name: "Early" })')).toEqual(['SWITCHED_OFF']);
  expect(await faults('viewerSuggestionCreate(input: { title: "Early" })')).toEqual([
    'SWITCHED_OFF',
  ]);
  expect((await admin.send('{ serialIssues { totalCount } }')).errors[0].message).toContain(
    'UseSerials',
  );
  expect((await admin.fetch('/csv-profiles/1/basket.csv?basket=1')).status).toBe(400);
  for (const name of WORKFLOWS) await library.sets(name, '1');

  const receiver = await library.person({ may: ['acquisition.order_receive'] });
  expect(await nodes('baskets', 'id', receiver)).toEqual([]);
  for (const query of [
    'mutation { basketEmail(id: 1) { basket { id } } }',
    '{ purchaseSuggestions { totalCount } }',
    '{ serialIssues { totalCount } }',
  ])
    expect((await receiver.send(query)).errors[0].extensions.code).toBe('FORBIDDEN');
});

describe('orders', () => {
  it('go from an e-mail to the shelf, in parts, with the fund kept exact', async () => {
    const [vendor, reader] = [
      await aVendor(),
      await library.patron({ email: 'reader@inkwell.example' }),
    ];
    const basket = await aBasket(vendor);
    const tides = await basket.adds('Tides', {
      quantity: 3,
      price: '10.10',
      vendorNote: 'Hardback',
      notifiedCardNumbers: [reader.cardNumber],
    });
    const salt = await basket.adds(undefined, {
      recordId: await library.record('Salt'),
      price: '0.20',
    });
    expect(await basket.money()).toEqual(['30.50', '0.00', '69.50']);

    const clicks = await Promise.all([1, 2].map(() => faults(`basketEmail(id: ${basket.id})`)));
    expect(clicks.flat()).toEqual(['ORDERED']);
    const order = await vendor.letter(1);
    expect(order).not.toContain('already');
    expect(order).toContain('Dear Marge,');
    expect(order).toMatch(
      new RegExp(
        `No. ${tides}: 3 .+ Tides, by Quill, Ada \\(ISBN 9780000000002\\), at \\$10.10\n  Hardback\nNo. ${salt}: 1 `,
      ),
    );
    expect(order).toContain('40 Bookbinders Row');

    const first = receiving(
      tides,
      { quantity: 2, price: '9.95', itemTypeCode: 'BK', barcodes: ['TIDE1', 'TIDE2'] },
      'idempotencyKey: "once"',
    );
    await does(first);
    await does(first);
    expect(await basket.money()).toEqual(['10.30', '19.90', '69.80']);
    expect(
      await library.sql(
        `SELECT barcode, homebranch, price + 0 AS paid FROM aqorders_items JOIN items USING (itemnumber) WHERE ordernumber = ${tides}`,
      ),
    ).toEqual(
      ['TIDE1', 'TIDE2'].map((barcode) => ({
        barcode,
        homebranch: 'MPL',
        paid: expect.stringMatching(/^9.950*$/),
      })),
    );
    expect(await outbox.of(reader)).toMatchObject([
      {
        code: 'ACQ_NOTIF_ON_RECEIV',
        body: expect.stringContaining('"Tides", has come in. Copies received so far: 2 of 3.'),
      },
    ]);

    await does(`basketEmail(id: ${basket.id}, again: true)`);
    expect(await vendor.letter(2)).toContain('at $10.10 (2 received already)');

    await does(receiving(tides, { quantity: 1 }));
    await does(`orderLineCancel(id: ${salt}, reason: "Out of print")`);
    expect(await basket.money()).toEqual(['0.00', '30.00', '70.00']);
    expect(await basket.lines('status')).toEqual([{ status: 'COMPLETE' }, { status: 'CANCELLED' }]);
    expect(
      await library.sql(
        `SELECT orderstatus, unitprice FROM aqorders WHERE basketno = ${basket.id}`,
      ),
    ).toEqual([
      { orderstatus: 'complete', unitprice: '10.000000' },
      { orderstatus: 'cancelled', unitprice: null },
    ]);
    const profile = await aProfile(
      'BASKET',
      'Title=biblio.title|aqorders.quantity|aqbasket.basketname',
    );
    expect(await admin.downloads(`/csv-profiles/${profile}/basket.csv?basket=${basket.id}`)).toBe(
      '"Title","aqorders.quantity","aqbasket.basketname"\r\n"Tides","3","Spring"\r\n',
    );
  });

  it("become late, are claimed in Koha's syntax, and export whatever their titles hold", async () => {
    const vendor = await aVendor();
    const basket = await aBasket(vendor);
    const ids = [await basket.adds('=Salt, "fine"'), await basket.adds('Pepper', { quantity: 2 })];
    await does(`basketClose(id: ${basket.id})`);
    const late = () =>
      nodes(`orderLines(filter: { isLate: true, vendorId: ${vendor.id} })`, 'claimedOn');
    await library.passes({ days: 10 });
    expect(await late()).toEqual([]);
    await library.passes({ days: 1 });

    await twice(`orderLinesClaim(ids: [${ids[1]}], idempotencyKey: "claim")`);
    expect(await vendor.letter(1)).toContain(`No. ${ids[1]} of 03/01/2027: Pepper, by Quill, Ada`);
    const head =
      '<<aqbooksellers.name>>, <<aqbooksellers.address2>>, <<aqcontacts.name>>, <<branches.branchname>>\n';
    await inKoha(
      'ACQCLAIM',
      `${head}<order><<aqorders.ordernumber>> <<biblio.title>> <<aqorders.listprice>></order>`,
      async () => {
        await does(`orderLinesClaim(ids: [${ids}])`);
        expect(await vendor.letter(2)).toContain(
          `Foxed & Sons, Midway, Marge, Midway\n${ids[0]} =Salt, "fine" 10.00\n${ids[1]} Pepper 10.00`,
        );
      },
    );
    await inKoha(
      'ACQORDER',
      '<<aqbasket.basketname>>\n<<aqorders.quantity>> copies\n[% orders.size %] lines',
      async () => {
        await does(`basketEmail(id: ${basket.id}, again: true)`);
        expect(await vendor.letter(3)).toContain('Spring\n1 copies\n2 copies\n2 lines');
      },
    );
    expect(await late()).toEqual([
      { claimedOn: ['2027-03-12'] },
      { claimedOn: ['2027-03-12', '2027-03-12'] },
    ]);

    const content = [
      'Title[% separator %]ISBN[% separator %]Claims',
      '[% FOR order IN orders ~%]',
      '[%~ SET biblio = order.biblio ~%]',
      '"[% order.biblio.title %]"[% separator ~%]',
      '[% biblio.biblioitem.isbn %][% separator ~%]',
      '"[% order.claims.count %]: [% FOR c IN order.claims %][% c.claimed_on | $KohaDates %][% UNLESS loop.last %], [% END %][% END %]"',
      '[% END %]',
    ].join('\n');
    const profile = await aProfile('LATE_ORDERS', content);
    expect(
      (await admin.downloads(`/csv-profiles/${profile}/late-orders.csv?vendor=${vendor.id}`)).split(
        '\r\n',
      ),
    ).toEqual([
      '"Title","ISBN","Claims"',
      `"'=Salt, ""fine""","9780000000002","1: 03/12/2027"`,
      '"Pepper","9780000000002","2: 03/12/2027, 03/12/2027"',
      '',
    ]);
    expect(
      await admin.downloads(`/csv-profiles/${profile}/late-orders.csv?ids=${ids[1]}`),
    ).not.toContain('Salt');
    const preview = (text) =>
      admin.asks(
        `{ csvProfilePreview(input: ${literal({ usage: 'LATE_ORDERS', content: text })}, search: "Pepper") { problems rows } }`,
      );
    expect((await preview(content)).rows).toHaveLength(2);
    for (const end of ['[% END %]', ''])
      expect((await preview(`Title\n[% order.biblio.title %]\n${end}`)).problems).toEqual([
        expect.stringContaining('[% FOREACH order IN orders %]'),
      ]);
    expect((await preview('"Title')).problems).toEqual([
      expect.stringContaining('quotation marks'),
    ]);
  });

  it('refuses what would lose money or count twice, and then changes nothing', async () => {
    const silent = await aVendor({});
    const basket = await aBasket(silent, '25');
    const newTitle = { title: 'Refused' };
    expect(await faults(`basketClose(id: ${basket.id})`)).toEqual(['EMPTY']);
    expect(await faults(basket.adding({ newTitle, quantity: 3 }))).toEqual(['fundId OVER_BUDGET']);
    expect(await faults(basket.adding({ newTitle, quantity: 0, price: '-1' }))).toEqual([
      'quantity INVALID',
      'price INVALID',
    ]);
    expect(await faults(basket.adding({ newTitle, notifiedCardNumbers: ['nobody'] }))).toEqual([
      'notifiedCardNumbers NOT_FOUND',
    ]);
    expect(await faults(basket.adding({}))).toEqual(['newTitle.title REQUIRED']);
    expect(await library.count("record WHERE title = 'Refused'")).toBe(0);

    const dear = (more) =>
      basket
        .adding({ newTitle: { title: 'Dear' }, quantity: 3, ...more })
        .replace(/\)$/, ', idempotencyKey: "dear")');
    const line = await makes(dear({ mayOverspend: true }), 'orderLine');
    expect(await makes(dear(), 'orderLine')).toBe(line);
    expect(await faults(receiving(line, { quantity: 1 }))).toEqual(['NOT_ORDERED']);
    expect(await faults(`basketEmail(id: ${basket.id})`)).toEqual(['NO_CONTACT']);
    await does(
      `vendorContactCreate(vendorId: ${silent.id}, input: { name: "Desk", email: "late@vendor.example", takesOrders: true })`,
    );
    await inKoha('ACQORDER', '[% IF %]', async () =>
      expect(await faults(`basketEmail(id: ${basket.id})`)).toEqual(['BROKEN_TEMPLATE']),
    );
    const [{ status, record }] = await basket.lines('status record { id }');
    expect(status).toBe('NEW');

    await does(`basketClose(id: ${basket.id})`);
    const { barcode } = await desk.item();
    for (const [call, fault] of [
      [basket.adding({ newTitle }), 'ORDERED'],
      [`orderLineUpdate(id: ${line}, input: { quantity: 1 })`, 'ORDERED'],
      [`basketDelete(id: ${basket.id})`, 'ORDERED'],
      [`orderLinesClaim(ids: [${line}])`, 'NO_CONTACT'],
      [receiving(line, { quantity: 4 }), 'quantity INVALID'],
      [receiving(line, { quantity: 2, itemTypeCode: 'BK', barcodes: ['ONE'] }), 'barcodes INVALID'],
      [
        receiving(line, { quantity: 2, itemTypeCode: 'BK', barcodes: ['FREE', barcode] }),
        'barcodes TAKEN',
      ],
      [`recordDelete(id: ${record.id})`, 'IN_USE'],
      [`vendorDelete(id: ${silent.id})`, 'IN_USE'],
      [`fundDelete(id: ${basket.fundId})`, 'IN_USE'],
    ])
      expect([call, await faults(call)]).toEqual([call, [fault]]);
    expect(await basket.lines('quantityReceived claimedOn')).toEqual([
      { quantityReceived: 0, claimedOn: [] },
    ]);
    expect(await library.count("item WHERE barcode = 'FREE'")).toBe(0);

    const both = await Promise.all(
      [1, 2].map(() => faults(receiving(line, { quantity: 2, itemTypeCode: 'BK' }))),
    );
    expect(both.flat()).toEqual(['quantity INVALID']);
    expect(await faults(`basketReopen(id: ${basket.id})`)).toEqual(['RECEIVED']);
    const [{ receipts }] = await basket.lines('receipts { id }');
    await does(`orderReceiptUndo(id: ${receipts[0].id})`);
    expect(await library.count(`item WHERE record_id = ${record.id}`)).toBe(0);
    expect(await basket.money()).toEqual(['30.00', '0.00', '-5.00']);

    await does(`orderLineCancel(id: ${line})`);
    await does(`recordDelete(id: ${record.id})`);
    expect(await basket.lines('title record { id }')).toEqual([{ title: 'Dear', record: null }]);
  });
});

describe('purchase suggestions', () => {
  const suggesting = (title) =>
    `viewerSuggestionCreate(input: ${literal({ title, author: 'Ada Quill' })})`;
  const aReader = async () => {
    const reader = await library.person();
    await library.edits(admin, reader, { email: `reader${++serial}@inkwell.example` });
    return Object.assign(reader, {
      suggests: (title) => makes(suggesting(title), 'suggestion', reader),
      sees: (fields) => nodes('viewerSuggestions', fields, reader),
    });
  };
  const toldTo = async (reader) =>
    (await outbox.of(reader)).map(({ code, body }) => `${code} ${body}`).sort();

  it('are accepted, ordered and available, and the patron is told each time', async () => {
    const [reader, basket] = [await aReader(), await aBasket(await aVendor())];
    const suggestionId = await reader.suggests('Night Ferry');
    await does(
      `purchaseSuggestionsDecide(ids: [${suggestionId}], status: ACCEPTED, reason: "A fine idea.")`,
    );
    await library.settles();

    await does(`orderLineDelete(id: ${await basket.adds(undefined, { suggestionId })})`);
    const line = await basket.adds(undefined, { suggestionId });
    expect(await faults(basket.adding({ suggestionId }))).toEqual(['ON_ORDER']);
    expect(
      await faults(`purchaseSuggestionsDecide(ids: [${suggestionId}], status: REJECTED)`),
    ).toEqual(['ON_ORDER']);
    await does(`basketClose(id: ${basket.id})`);
    expect(await reader.sees('status')).toEqual([{ status: 'ORDERED' }]);
    await inKoha(
      'AVAILABLE',
      '<<borrowers.surname>>: <<suggestions.title>> by <<suggestions.author>> is [% biblio.title %] at <<branches.branchname>>',
      async () => {
        await does(receiving(line, { quantity: 1, itemTypeCode: 'BK' }));
        expect(await toldTo(reader)).toEqual([
          expect.stringMatching(
            /^ACCEPTED .*"Night Ferry" by Ada Quill\. We plan to buy it.* A fine idea\./s,
          ),
          'AVAILABLE Tester: Night Ferry by Ada Quill is Night Ferry at Centerville',
          expect.stringMatching(/^ORDERED .*We have ordered "Night Ferry"/s),
        ]);
      },
    );
    expect(await reader.sees('status catalogTitle { title }')).toEqual([
      { status: 'AVAILABLE', catalogTitle: { title: 'Night Ferry' } },
    ]);
  });

  it("are a patron's own, within a limit, and go when the patron is erased", async () => {
    const [reader, other] = [await aReader(), await aReader()];
    await library.sets('MaxOpenSuggestions', '2');
    const [first, second] = [
      await reader.suggests('Xyzzy Secrets'),
      await reader.suggests('Second'),
    ];
    expect(await faults(suggesting(' '), reader)).toEqual(['title REQUIRED']);
    expect(await faults(suggesting('second'), reader)).toEqual(['title TAKEN']);
    expect(await faults(suggesting('Third'), reader)).toEqual(['TOO_MANY']);
    expect(await other.sees('id')).toEqual([]);
    expect(await faults(`viewerSuggestionWithdraw(id: ${second})`, other)).toEqual(['NOT_FOUND']);
    await does(`viewerSuggestionWithdraw(id: ${second})`, reader);

    await does(
      `purchaseSuggestionsDecide(ids: [${first}], status: REJECTED, reason: "Out of print.")`,
    );
    expect(await faults(`viewerSuggestionWithdraw(id: ${first})`, reader)).toEqual(['DECIDED']);
    expect(await toldTo(reader)).toEqual([
      expect.stringMatching(/^REJECTED .*Xyzzy Secrets.*Out of print\./s),
    ]);

    await admin.runsTool(
      `patronDeletionPreview(input: { selection: { codes: ["${reader.cardNumber}"] } })`,
    );
    await admin.runsTool(`patronErasurePreview(input: { ids: [${reader.id}] })`);
    expect(await library.tablesHolding('Xyzzy')).toEqual([]);
  });
});

describe('serials', () => {
  const subscribing = (input) =>
    `serialSubscriptionCreate(input: ${literal({ newTitle: { title: 'Allotment Monthly' }, libraryCode: 'CPL', frequency: 'MONTHLY', numbering: 'Vol. {volume}, No. {number}', firstIssueOn: '2027-05-01', firstNumber: 11, issuesPerVolume: 12, ...input })})`;
  const issuesOf = (id, fields, more = '') =>
    nodes(`serialIssues(filter: { subscriptionId: { eq: ${id} } ${more} })`, fields);
  const labelsOf = async (id, more) =>
    (await issuesOf(id, 'label', more)).map(({ label }) => label);

  it('are expected, received as items, late by themselves, claimed and exported', async () => {
    await library.goesTo('2027-05-02T12:00:00Z');
    const vendor = await aVendor();
    const id = await makes(
      subscribing({ vendorId: vendor.id, itemTypeCode: 'BK' }),
      'subscription',
    );
    const [may, june] = await issuesOf(id, 'id');
    const { issue } = succeeded(
      await tries(
        `serialIssueReceive(id: ${may.id}, barcode: "MAY")`,
        'issue { item { barcode enumeration } }',
      ),
    );
    expect(issue.item).toEqual({ barcode: 'MAY', enumeration: 'Vol. 1, No. 11' });

    await library.goesTo('2027-07-09T12:00:00Z');
    await library.app.get(Nightly).runOne(RequestContext.unrestricted(), 'issuesPredicted');
    expect(await labelsOf(id)).toEqual([
      'Vol. 1, No. 11',
      'Vol. 1, No. 12',
      'Vol. 2, No. 1',
      'Vol. 2, No. 2',
    ]);
    expect(await labelsOf(id, 'isLate: true')).toEqual(['Vol. 1, No. 12', 'Vol. 2, No. 1']);

    await twice(`serialIssuesClaim(ids: [${june.id}], idempotencyKey: "june")`);
    expect(await vendor.letter(1)).toContain('Allotment Monthly: Vol. 1, No. 12, due 06/01/2027');
    const profile = await aProfile(
      'LATE_ISSUES',
      'aqbooksellers.name|aqbookseller.address1|subscription.title|serial.serialseq|serial.planneddate|serial.claims_count',
    );
    expect(
      (await admin.downloads(`/csv-profiles/${profile}/late-issues.csv?vendor=${vendor.id}`))
        .split('\r\n')
        .slice(1),
    ).toEqual([
      '"Foxed & Sons","3 Deckle St","Allotment Monthly","Vol. 1, No. 12","2027-06-01","1"',
      '"Foxed & Sons","3 Deckle St","Allotment Monthly","Vol. 2, No. 1","2027-07-01","0"',
      '',
    ]);

    await does(
      `serialSubscriptionUpdate(id: ${id}, input: { frequency: QUARTERLY, numbering: "{month} {year}" })`,
    );
    expect(await labelsOf(id)).toEqual(['Vol. 1, No. 11', 'Vol. 1, No. 12', 'August 2027']);
    await does(`serialIssueGiveUp(id: ${june.id})`);
    expect(await labelsOf(id, 'isLate: true')).toEqual([]);

    expect(await faults(`serialIssueReceive(id: ${may.id})`)).toEqual(['ARRIVED']);
    expect(await faults(`serialIssuesClaim(ids: [${may.id}])`)).toEqual(['ARRIVED']);
    expect(await faults(`serialSubscriptionDelete(id: ${id})`)).toEqual(['IN_USE']);
    await does(`serialIssueExpectAgain(id: ${may.id})`);
    expect(await library.count("item WHERE barcode = 'MAY'")).toBe(0);
    await does(`serialSubscriptionDelete(id: ${id})`);
  });

  it('keep the issues that are owed, edited or deleted through a renewal and a renumbering', async () => {
    await library.goesTo('2027-07-09T12:00:00Z');
    const id = await makes(
      subscribing({ numbering: '{month}', firstIssueOn: '2027-03-31' }),
      'subscription',
    );
    const changes = (input) =>
      does(`serialSubscriptionUpdate(id: ${id}, input: ${literal(input)})`);
    const [march, april, may] = await issuesOf(id, 'id');
    await does(`serialIssueReceive(id: ${march.id})`);
    await does(`serialIssueUpdate(id: ${april.id}, input: { label: "Spring" })`);
    await does(`serialIssueDelete(id: ${may.id})`);

    await changes({ endsOn: '2027-06-30' });
    expect(await labelsOf(id)).toEqual(['March', 'Spring', 'June']);
    await changes({ endsOn: '2028-06-30' });
    expect(await labelsOf(id)).toEqual(['March', 'Spring', 'June', 'July']);
    await changes({ numbering: 'No. {number}', firstNumber: 1, firstIssueOn: '2027-08-15' });
    expect(await labelsOf(id)).toEqual(['March', 'Spring', 'June', 'No. 1']);
  });

  it('name every fault in a subscription, and need a vendor to be claimed by e-mail', async () => {
    expect(
      await faults(
        subscribing({ numbering: '{X}', graceDays: -1, vendorId: '999', libraryCode: 'NO' }),
      ),
    ).toEqual([
      'numbering INVALID',
      'graceDays INVALID',
      'libraryCode NOT_FOUND',
      'vendorId NOT_FOUND',
    ]);
    const recordId = await library.record('Occasional Papers');
    const id = await makes(
      subscribing({ frequency: 'IRREGULAR', newTitle: undefined, recordId }),
      'subscription',
    );
    const issue = await makes(
      `serialIssueCreate(subscriptionId: ${id}, input: { label: "One", expectedOn: "2027-01-01" })`,
      'issue',
    );
    expect(await faults(`serialIssuesClaim(ids: [${issue}])`)).toEqual(['NO_VENDOR']);
    await does(`serialIssuesClaim(ids: [${issue}], noticeCode: null)`);
    expect(await issuesOf(id, 'claimCount isLate')).toEqual([{ claimCount: 1, isLate: true }]);
    expect(await faults(`recordDelete(id: ${recordId})`)).toEqual(['IN_USE']);
  });
});

it('previews the stock text of each notice without a warning', async () => {
  const templates = await library.sql(
    `SELECT code, transport, syntax, is_html, subject, body FROM notice JOIN notice_template ON notice_id = notice.id
     WHERE module IN ('suggestions', 'acquisition', 'orderacquisition', 'claimacquisition', 'claimissues')`,
  );
  expect(new Set(templates.map(({ code }) => code)).size).toBe(8);
  for (const { is_html, ...input } of templates) {
    const { preview } = await admin.asks(
      `query ($input: NoticePreviewInput!) { noticePreview(input: $input) { preview { body errors { message } warnings { message } } } }`,
      { input: { ...input, isHtml: !!is_html } },
    );
    expect([input.code, preview]).toEqual([
      input.code,
      { body: expect.stringMatching(/sample/i), errors: [], warnings: [] },
    ]);
  }
});
