import { aBuyer, literal, receiving } from '../testing/test-buyer';

let buyer, library, admin, outbox, desk;
beforeAll(async () => ({ library, admin, outbox, desk } = buyer = await aBuyer()));
afterAll(() => buyer.close());

it('orders go from an e-mail to the shelf, in parts, with the fund kept exact', async () => {
  const [vendor, reader] = [
    await buyer.aVendor(),
    await library.patron({ email: 'reader@inkwell.example' }),
  ];
  const basket = await buyer.aBasket(vendor);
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

  const clicks = await Promise.all([1, 2].map(() => buyer.faults(`basketEmail(id: ${basket.id})`)));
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
  await buyer.does(first);
  await buyer.does(first);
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

  await buyer.does(`basketEmail(id: ${basket.id}, again: true)`);
  expect(await vendor.letter(2)).toContain('at $10.10 (2 received already)');

  await buyer.does(receiving(tides, { quantity: 1 }));
  await buyer.does(`orderLineCancel(id: ${salt}, reason: "Out of print")`);
  expect(await basket.money()).toEqual(['0.00', '30.00', '70.00']);
  expect(await basket.lines('status')).toEqual([{ status: 'COMPLETE' }, { status: 'CANCELLED' }]);
  expect(
    await library.sql(`SELECT orderstatus, unitprice FROM aqorders WHERE basketno = ${basket.id}`),
  ).toEqual([
    { orderstatus: 'complete', unitprice: '10.000000' },
    { orderstatus: 'cancelled', unitprice: null },
  ]);
  const profile = await buyer.aProfile(
    'BASKET',
    'Title=biblio.title|aqorders.quantity|aqbasket.basketname',
  );
  expect(await admin.downloads(`/csv-profiles/${profile}/basket.csv?basket=${basket.id}`)).toBe(
    '"Title","aqorders.quantity","aqbasket.basketname"\r\n"Tides","3","Spring"\r\n',
  );
});

it("orders become late, are claimed in Koha's syntax, and export whatever their titles hold", async () => {
  const vendor = await buyer.aVendor();
  const basket = await buyer.aBasket(vendor);
  const ids = [await basket.adds('=Salt, "fine"'), await basket.adds('Pepper', { quantity: 2 })];
  await buyer.does(`basketClose(id: ${basket.id})`);
  const late = () =>
    buyer.nodes(`orderLines(filter: { isLate: true, vendorId: ${vendor.id} })`, 'claimedOn');
  await library.passes({ days: 10 });
  expect(await late()).toEqual([]);
  await library.passes({ days: 1 });

  await buyer.twice(`orderLinesClaim(ids: [${ids[1]}], idempotencyKey: "claim")`);
  expect(await vendor.letter(1)).toContain(`No. ${ids[1]} of 03/01/2027: Pepper, by Quill, Ada`);
  const head =
    '<<aqbooksellers.name>>, <<aqbooksellers.address2>>, <<aqcontacts.name>>, <<branches.branchname>>\n';
  await buyer.inKoha(
    'ACQCLAIM',
    `${head}<order><<aqorders.ordernumber>> <<biblio.title>> <<aqorders.listprice>></order>`,
    async () => {
      await buyer.does(`orderLinesClaim(ids: [${ids}])`);
      expect(await vendor.letter(2)).toContain(
        `Foxed & Sons, Midway, Marge, Midway\n${ids[0]} =Salt, "fine" 10.00\n${ids[1]} Pepper 10.00`,
      );
    },
  );
  await buyer.inKoha(
    'ACQORDER',
    '<<aqbasket.basketname>>\n<<aqorders.quantity>> copies\n[% orders.size %] lines',
    async () => {
      await buyer.does(`basketEmail(id: ${basket.id}, again: true)`);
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
  const profile = await buyer.aProfile('LATE_ORDERS', content);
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
  expect((await preview('"Title')).problems).toEqual([expect.stringContaining('quotation marks')]);
});

it('refuses what would lose money or count twice, and then changes nothing', async () => {
  const silent = await buyer.aVendor({});
  const basket = await buyer.aBasket(silent, '25');
  const newTitle = { title: 'Refused' };
  expect(await buyer.faults(`basketClose(id: ${basket.id})`)).toEqual(['EMPTY']);
  expect(await buyer.faults(basket.adding({ newTitle, quantity: 3 }))).toEqual([
    'fundId OVER_BUDGET',
  ]);
  expect(await buyer.faults(basket.adding({ newTitle, quantity: 0, price: '-1' }))).toEqual([
    'quantity INVALID',
    'price INVALID',
  ]);
  expect(await buyer.faults(basket.adding({ newTitle, notifiedCardNumbers: ['nobody'] }))).toEqual([
    'notifiedCardNumbers NOT_FOUND',
  ]);
  expect(await buyer.faults(basket.adding({}))).toEqual(['newTitle.title REQUIRED']);
  expect(await library.count("record WHERE title = 'Refused'")).toBe(0);

  const dear = (more) =>
    basket
      .adding({ newTitle: { title: 'Dear' }, quantity: 3, ...more })
      .replace(/\)$/, ', idempotencyKey: "dear")');
  const line = await buyer.makes(dear({ mayOverspend: true }), 'orderLine');
  expect(await buyer.makes(dear(), 'orderLine')).toBe(line);
  expect(await buyer.faults(receiving(line, { quantity: 1 }))).toEqual(['NOT_ORDERED']);
  expect(await buyer.faults(`basketEmail(id: ${basket.id})`)).toEqual(['NO_CONTACT']);
  await buyer.does(
    `vendorContactCreate(vendorId: ${silent.id}, input: { name: "Desk", email: "late@vendor.example", takesOrders: true })`,
  );
  await buyer.inKoha('ACQORDER', '[% IF %]', async () =>
    expect(await buyer.faults(`basketEmail(id: ${basket.id})`)).toEqual(['BROKEN_TEMPLATE']),
  );
  const [{ status, record }] = await basket.lines('status record { id }');
  expect(status).toBe('NEW');

  await buyer.does(`basketClose(id: ${basket.id})`);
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
    expect([call, await buyer.faults(call)]).toEqual([call, [fault]]);
  expect(await basket.lines('quantityReceived claimedOn')).toEqual([
    { quantityReceived: 0, claimedOn: [] },
  ]);
  expect(await library.count("item WHERE barcode = 'FREE'")).toBe(0);

  const both = await Promise.all(
    [1, 2].map(() => buyer.faults(receiving(line, { quantity: 2, itemTypeCode: 'BK' }))),
  );
  expect(both.flat()).toEqual(['quantity INVALID']);
  expect(await buyer.faults(`basketReopen(id: ${basket.id})`)).toEqual(['RECEIVED']);
  const [{ receipts }] = await basket.lines('receipts { id }');
  await buyer.does(`orderReceiptUndo(id: ${receipts[0].id})`);
  expect(await library.count(`item WHERE record_id = ${record.id}`)).toBe(0);
  expect(await basket.money()).toEqual(['30.00', '0.00', '-5.00']);

  await buyer.does(`orderLineCancel(id: ${line})`);
  await buyer.does(`recordDelete(id: ${record.id})`);
  expect(await basket.lines('title record { id }')).toEqual([{ title: 'Dear', record: null }]);
});

it('asks before a higher price overspends the fund, also one that is closed', async () => {
  const basket = await buyer.aBasket(await buyer.aVendor(), '35');
  const line = await basket.adds('Dearer', { quantity: 3 });
  await buyer.does(`basketClose(id: ${basket.id})`);
  await buyer.does(`fundUpdate(id: ${basket.fundId}, input: { isClosed: true })`);
  await buyer.does(receiving(line, { quantity: 1, price: '15' }));

  const dearer = (more) =>
    receiving(line, { quantity: 1, price: '10.01', ...more }, 'idempotencyKey: "dearer"');
  expect(await buyer.faults(dearer())).toEqual(['price OVER_BUDGET']);
  expect(await basket.money()).toEqual(['20.00', '15.00', '0.00']);
  await buyer.does(dearer({ mayOverspend: true }));
  await buyer.does(dearer());
  await buyer.does(receiving(line, { quantity: 1 }));
  expect(await basket.money()).toEqual(['0.00', '35.01', '-0.01']);
});

it('keeps an item on its order through a deletion and its undo, until the receipt is taken back', async () => {
  const basket = await buyer.aBasket(await buyer.aVendor());
  const line = await basket.adds('Twins', { quantity: 2 });
  await buyer.does(`basketClose(id: ${basket.id})`);
  await buyer.does(
    receiving(line, { quantity: 2, itemTypeCode: 'BK', barcodes: ['TWIN1', 'TWIN2'] }),
  );
  const links = () =>
    library.sql(`SELECT itemnumber FROM aqorders_items WHERE ordernumber = ${line}`);
  const before = await links();

  const deletion = `itemDeletionPreview(selection: { uploadId: ${await admin.uploads('TWIN1')} })`;
  expect((await admin.undoes(await admin.runsTool(deletion))).counts.created).toBe(1);
  expect(await links()).toEqual(before);

  await buyer.does(`itemDelete(id: ${before[0].itemnumber})`);
  const [{ receipts }] = await basket.lines('receipts { id }');
  await buyer.does(`orderReceiptUndo(id: ${receipts[0].id})`);
  expect([await links(), await library.count("item WHERE barcode LIKE 'TWIN_'")]).toEqual([[], 0]);
});
