import { aLibrary, ERRORS, succeeded, TestDesk } from '@carrel/testing';
import { linkable } from './title-details';

let library, desk, visitor;
beforeAll(async () => {
  desk = new TestDesk((library = await aLibrary({ runsJobs: false })));
  visitor = library.visitor();
});
afterAll(() => library.close());

/** Each field is a tag, or a tag and some letters that keep the key apart, with its subfields. */
async function aRecord(title, more = {}) {
  const fields = Object.entries({ 245: { a: title }, ...more }).map(([tag, subfields]) => ({
    tag: tag.slice(0, 3),
    subfields: Object.entries(subfields).map(([code, value]) => ({ code, value })),
  }));
  const { record } = succeeded(
    await library.admin.asks(
      `mutation ($input: RecordInput!) { recordCreate(input: $input) { record { id } ${ERRORS} } }`,
      { input: { fields } },
    ),
  );
  return { recordId: record.id };
}

const found = async (args) =>
  (await visitor.asks(`{ titleSearch(${args}) { nodes { title } } }`)).nodes.map(
    ({ title }) => title,
  );

describe('a search', () => {
  beforeAll(async () => {
    const wren = { 100: { a: 'Wren, Ida' } };
    const owls = await aRecord('Owls', {
      ...wren,
      650: { a: 'Birds', v: 'Fiction' },
      264: { c: '1999' },
    });
    const barn = await aRecord('Barn owls', {
      ...wren,
      650: { a: 'Birds of prey' },
      264: { c: '2020' },
    });
    const night = await aRecord('After dark', { 650: { a: 'Owls' }, 264: { c: '2005' } });
    await desk.lends(await library.patron(), await desk.item({ copyOf: owls }));
    await desk.item({ copyOf: owls, homeLibraryCode: 'MPL', location: 'FIC' });
    await desk.item({ copyOf: barn, itemTypeCode: 'REF' });
    await desk.item({ copyOf: night, withdrawnState: 1 });
  });

  it.each([
    ['', ['Owls', 'Barn owls', 'After dark']],
    ['order: TITLE', ['After dark', 'Barn owls', 'Owls']],
    ['order: AUTHOR', ['Barn owls', 'Owls', 'After dark']],
    ['order: NEWEST, offset: 1, limit: 1', ['After dark']],
    ['index: SUBJECT', ['After dark']],
    ['filter: { subject: "Birds" }', ['Owls']],
    ['filter: { author: "Wren, Ida", itemType: "REF" }', ['Barn owls']],
    ['filter: { library: "CPL" }', ['Owls', 'Barn owls']],
    ['filter: { isAvailable: true }', ['Owls']],
    ['filter: { isAvailable: true, library: "CPL" }', []],
  ])('for owls with (%s) gives %j', async (args, titles) => {
    expect(await found(`search: "owls" ${args}`)).toEqual(titles);
  });

  it('counts titles for each facet, among the copies that pass the filter', async () => {
    const facetsOf = async (filter) => {
      const { facets } = await visitor.asks(
        `{ titleSearch(search: "owls", filter: { ${filter} }) { facets { library { label count } location { label count } subject { label count } } } }`,
      );
      return Object.values(facets).map((values) =>
        values.map(({ label, count }) => `${label} ${count}`),
      );
    };
    expect(await facetsOf('')).toEqual([
      ['Centerville 2', 'Midway 1'],
      ['Fiction 1'],
      ['Birds 1', 'Birds of prey 1', 'Owls 1'],
    ]);
    expect(await facetsOf('isAvailable: true')).toEqual([['Midway 1'], ['Fiction 1'], ['Birds 1']]);
  });

  it('names its limit', async () => {
    const { errors } = await visitor.send('{ titleSearch(limit: 101) { totalCount } }');
    expect(errors[0].extensions).toMatchObject({ code: 'LIMIT_EXCEEDED', max: 100 });
  });
});

it("shows a title's links, public notes and copies", async () => {
  const record = await aRecord('Tides', {
    500: { a: 'With maps.' },
    541: { a: 'Given by a private donor' },
    '856a': { u: 'https://tides.example/read', y: 'Read it' },
    '856b': { u: 'javascript:alert(1)' },
  });
  const item = await desk.item({ copyOf: record, url: '/pages/about', publicNote: 'Signed' });
  const { dueAt } = await desk.lends(await library.patron(), item);
  await desk.holds(await library.patron(), item);
  expect(
    await visitor.asks(
      `{ title(id: ${record.recordId}) { queueLength details { notes links { url label } } copies { status dueAt url publicNote } } }`,
    ),
  ).toEqual({
    queueLength: 1,
    details: {
      notes: ['With maps'],
      links: [{ url: 'https://tides.example/read', label: 'Read it' }],
    },
    copies: [{ status: 'ON_LOAN', dueAt, url: '/pages/about', publicNote: 'Signed' }],
  });
});

it.each([
  [' https://a.example/x ', 'https://a.example/x'],
  ['www.a.example/x', 'http://www.a.example/x'],
  ['/pages/about', '/pages/about'],
  ['//a.example', null],
  ['data:text/html,x', null],
  ['ask at the desk', null],
])('links %j as %j', (address, expected) => expect(linkable(address)).toBe(expected));

it('hides a suppressed record by every way in, while OpacSuppression is on', async () => {
  const record = await aRecord('Secret minutes', { 942: { n: '1' }, 100: { a: 'Hush, Vera' } });
  const { barcode } = await desk.item({ copyOf: record });
  const seen = async () =>
    (
      await visitor.send(`{ title(id: ${record.recordId}) { title } titleIsBlocked(id: ${record.recordId})
        words: titleSearch(search: "secret") { totalCount facets { author { label } } }
        barcode: titleSearch(search: "${barcode}", index: BARCODE) { totalCount } }`)
    ).data;
  expect(await seen()).toMatchObject({
    title: { title: 'Secret minutes' },
    barcode: { totalCount: 1 },
  });

  await library.sets('OpacSuppression', '1');
  expect(await seen()).toEqual({
    title: null,
    titleIsBlocked: true,
    words: { totalCount: 0, facets: { author: [] } },
    barcode: { totalCount: 0 },
  });
  await library.sets('OpacSuppressionRedirect', '0');
  expect((await seen()).titleIsBlocked).toBe(false);
});

it("gives a library's weekly and coming closed days", async () => {
  for (const input of [
    'kind: WEEKLY, weekday: 0, title: "Sunday"',
    'kind: DATES, libraryCode: "CPL", startsOn: "2027-03-01", endsOn: "2027-03-02", title: "Burst pipe"',
  ])
    succeeded(await desk.does(`closureCreate(input: { ${input} })`));
  const libraries = await visitor.asks(
    '{ publicLibraries { code isOpenToday closedWeekdays comingClosures { title from to } } }',
  );
  expect(libraries.slice(0, 2)).toEqual([
    {
      code: 'CPL',
      isOpenToday: false,
      closedWeekdays: [0],
      comingClosures: [{ title: 'Burst pipe', from: '2027-03-01', to: '2027-03-02' }],
    },
    { code: 'FPL', isOpenToday: true, closedWeekdays: [0], comingClosures: [] },
  ]);
});

it.each([
  ['opac-detail.pl?biblionumber=12', '/titles/12'],
  ['opac-search.pl?idx=au%2Cwrdl&q=wren+ida', '/search?q=wren+ida&index=author'],
])("follows Koha's %s", async (address, target) => {
  const response = await visitor.fetch(`/cgi-bin/koha/${address}`, { redirect: 'manual' });
  expect(response.headers.get('location')).toBe(target);
});

describe('a search that finds thousands', () => {
  const numbered = (name, from, count, step = 1) =>
    Array.from({ length: count }, (_, n) => `${name} ${from + n * step}`);
  const inConsole = (args) =>
    library.admin.asks(`{ records(${args}) { totalCount nodes { title } } }`);
  const titlesOf = ({ nodes }) => nodes.map(({ title }) => title);

  // "Moss" is in every other one of 17,000 titles. "Yew" begins the 6,200 that are filed last.
  beforeAll(async () => {
    await library.sql(
      `INSERT INTO record (id, title, sort_title)
       SELECT seq, CONCAT(IF(seq % 2, '', 'The '), filed), filed FROM (
         SELECT seq, CONCAT(IF(seq > 110800, 'Yew ', 'Alder '), seq, IF(seq % 2, ' moss', '')) AS filed
         FROM seq_100001_to_117000) made`,
    );
    for (const word of ['the', 'alder', 'yew', 'moss'])
      await library.sql(
        `INSERT INTO record_search_word (record_id, kind, word)
         SELECT id, 'T', ? FROM record WHERE id > 100000 AND title LIKE ?`,
        [word, `%${word}%`],
      );
  });

  it('keeps the order, wherever in the catalogue the results are filed', async () => {
    const mossy = numbered('Alder', 100005, 3, 2).map((title) => `${title} moss`);
    expect(titlesOf(await inConsole('search: "moss", offset: 2, limit: 3'))).toEqual(mossy);
    expect(await found('search: "moss", order: TITLE, offset: 2, limit: 3')).toEqual(mossy);
    expect(await found('search: "moss", offset: 2, limit: 3')).toEqual(mossy);
    expect(titlesOf(await inConsole('search: "yew", limit: 2'))).toEqual([
      'Yew 110801 moss',
      'The Yew 110802',
    ]);
    expect(
      titlesOf(
        await inConsole('search: "moss", limit: 1, sort: { field: TITLE, direction: DESC }'),
      ),
    ).toEqual(['Yew 116999 moss']);
  });

  it('puts first the titles that begin with the words, with or without their article', async () => {
    await aRecord('Aardvarks and the alder');
    await aRecord('Alder');
    expect(await found('search: "alder", limit: 2')).toEqual(['Alder', 'Alder 100001 moss']);
    expect(await found('search: "the alder", limit: 2')).toEqual(
      numbered('The Alder', 100002, 2, 2),
    );
  });

  it('counts all of them, or as far as it is asked to', async () => {
    const counts = [];
    for (const upTo of [null, 5, 1001, 1100, 9000]) {
      const args = `search: "moss", countUpTo: ${upTo}`;
      const { totalCount } = await visitor.asks(`{ titleSearch(${args}) { totalCount } }`);
      counts.push([totalCount, (await inConsole(args)).totalCount]);
    }
    expect(counts).toEqual([8500, 5, 1001, 1100, 8500].map((count) => [count, count]));
    expect((await library.admin.asks('{ items(countUpTo: 2) { totalCount } }')).totalCount).toBe(2);
  });
});
