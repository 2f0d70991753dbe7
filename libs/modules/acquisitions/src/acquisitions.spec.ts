import { aBuyer, literal, receiving, WORKFLOWS } from './testing/test-buyer';

let buyer, library, admin, outbox;
beforeAll(async () => ({ library, admin, outbox } = buyer = await aBuyer([])));
afterAll(() => buyer.close());

it('is refused until it is switched on, and to those without the permission', async () => {
  expect(await buyer.faults('vendorCreate(input: { name: "Early" })')).toEqual(['SWITCHED_OFF']);
  expect(await buyer.faults('viewerSuggestionCreate(input: { title: "Early" })')).toEqual([
    'SWITCHED_OFF',
  ]);
  expect((await admin.send('{ serialIssues { totalCount } }')).errors[0].message).toContain(
    'UseSerials',
  );
  expect((await admin.fetch('/csv-profiles/1/basket.csv?basket=1')).status).toBe(400);
  for (const name of WORKFLOWS) await library.sets(name, '1');

  const receiver = await library.person({ may: ['acquisition.order_receive'] });
  expect(await buyer.nodes('baskets', 'id', receiver)).toEqual([]);
  for (const query of [
    'mutation { basketEmail(id: 1) { basket { id } } }',
    '{ purchaseSuggestions { totalCount } }',
    '{ serialIssues { totalCount } }',
  ])
    expect((await receiver.send(query)).errors[0].extensions.code).toBe('FORBIDDEN');
});

describe('purchase suggestions', () => {
  const suggesting = (title) =>
    `viewerSuggestionCreate(input: ${literal({ title, author: 'Ada Quill' })})`;
  const aReader = async () => {
    const reader = await library.person();
    await library.edits(admin, reader, { email: `reader${reader.id}@inkwell.example` });
    return Object.assign(reader, {
      suggests: (title) => buyer.makes(suggesting(title), 'suggestion', reader),
      sees: (fields) => buyer.nodes('viewerSuggestions', fields, reader),
    });
  };
  const toldTo = async (reader) =>
    (await outbox.of(reader)).map(({ code, body }) => `${code} ${body}`).sort();

  it('are accepted, ordered and available, and the patron is told each time', async () => {
    const [reader, basket] = [await aReader(), await buyer.aBasket(await buyer.aVendor())];
    const suggestionId = await reader.suggests('Night Ferry');
    await buyer.does(
      `purchaseSuggestionsDecide(ids: [${suggestionId}], status: ACCEPTED, reason: "A fine idea.")`,
    );
    await library.settles();

    await buyer.does(`orderLineDelete(id: ${await basket.adds(undefined, { suggestionId })})`);
    const line = await basket.adds(undefined, { suggestionId });
    expect(await buyer.faults(basket.adding({ suggestionId }))).toEqual(['ON_ORDER']);
    expect(
      await buyer.faults(`purchaseSuggestionsDecide(ids: [${suggestionId}], status: REJECTED)`),
    ).toEqual(['ON_ORDER']);
    await buyer.does(`basketClose(id: ${basket.id})`);
    expect(await reader.sees('status')).toEqual([{ status: 'ORDERED' }]);
    await buyer.inKoha(
      'AVAILABLE',
      '<<borrowers.surname>>: <<suggestions.title>> by <<suggestions.author>> is [% biblio.title %] at <<branches.branchname>>',
      async () => {
        await buyer.does(receiving(line, { quantity: 1, itemTypeCode: 'BK' }));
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
    expect(await buyer.faults(suggesting(' '), reader)).toEqual(['title REQUIRED']);
    expect(await buyer.faults(suggesting('second'), reader)).toEqual(['title TAKEN']);
    expect(await buyer.faults(suggesting('Third'), reader)).toEqual(['TOO_MANY']);
    expect(await other.sees('id')).toEqual([]);
    expect(await buyer.faults(`viewerSuggestionWithdraw(id: ${second})`, other)).toEqual([
      'NOT_FOUND',
    ]);
    await buyer.does(`viewerSuggestionWithdraw(id: ${second})`, reader);

    await buyer.does(
      `purchaseSuggestionsDecide(ids: [${first}], status: REJECTED, reason: "Out of print.")`,
    );
    expect(await buyer.faults(`viewerSuggestionWithdraw(id: ${first})`, reader)).toEqual([
      'DECIDED',
    ]);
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
