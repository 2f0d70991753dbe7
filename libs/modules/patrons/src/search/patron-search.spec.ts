import { aLibrary } from '@carrel/testing';

let library;
beforeAll(async () => {
  library = await aLibrary();
  const patrons = [
    {
      cardNumber: '29-001',
      firstName: 'Mary Ann',
      surname: "O'Dwyer",
      email: 'm.odwyer@example.org',
      expiresOn: '2026-01-01',
    },
    { cardNumber: '29002', firstName: 'José', surname: 'Núñez', libraryCode: 'MPL' },
    {
      cardNumber: '29003',
      firstName: 'Łucja',
      surname: 'Løvgren-Þórsdóttir',
      attributes: [{ code: 'INSTID', values: ['U77'] }],
    },
    { cardNumber: '31004', firstName: '陽菜', surname: '森川', libraryCode: 'MPL' },
    { cardNumber: '31005', firstName: 'Алина', surname: 'van der Meulen' },
  ];
  for (const patron of patrons) await library.patron(patron);
});
afterAll(() => library.close());

async function cardsOf(args) {
  const page = await library.admin.asks(`{ patrons(${args}) { nodes { cardNumber } } }`);
  return page.nodes.map(({ cardNumber }) => cardNumber);
}

it.each([
  ['nun', ['29002']],
  ['NÚÑEZ, jose', ['29002']],
  ['ann dwy', ['29-001']],
  ['o’dwyer', ['29-001']],
  ['M.ODWYER@exa', ['29-001']],
  ['lucja lovgren', ['29003']],
  ['thorsd', ['29003']],
  ['森川陽菜', ['31004']],
  ['али meul', ['31005']],
  ['290', ['29003', '29002', '29-001']],
  ['u77', ['29003']],
  ['jose dwyer', []],
  ['%', []],
])('finds %s', async (search, cards) => {
  expect(await cardsOf(`search: "${search}"`)).toEqual(cards);
});

it.each([
  [
    'filter: { libraryCode: { eq: "MPL" } }, sort: { field: CARD_NUMBER, direction: DESC }',
    ['31004', '29002'],
  ],
  ['filter: { expiresOn: { between: { to: "2026-12-31" } } }', ['29-001']],
  ['filter: { isStaff: true }', ['admin']],
  ['filter: { libraryCode: { in: [] } }', []],
  [
    'filter: { isRestricted: false, cardNumber: { contains: "100" } }, search: "31"',
    ['31005', '31004'],
  ],
  ['sort: { field: ID }, offset: 2, limit: 2', ['29002', '29003']],
])('lists with %s', async (args, cards) => {
  expect(await cardsOf(args)).toEqual(cards);
});

it('follows a change of name', async () => {
  const patron = await library.patron({ cardNumber: 'X', surname: 'Before', username: 'x' });
  await library.edits(library.admin, patron, { surname: 'After' });
  expect([await cardsOf('search: "before"'), await cardsOf('search: "after"')]).toEqual([
    [],
    ['X'],
  ]);
});
