import { aLibrary, ERRORS, faultsIn } from '@carrel/testing';

let library, admin;
beforeAll(async () => ({ admin } = library = await aLibrary({ isSetUp: false })));
afterAll(() => library.close());

const faultsOf = async (mutation, client = admin) =>
  faultsIn(await client.asks(`mutation { ${mutation} { ${ERRORS} } }`));
const site = () => library.visitor().asks('{ site { name timeZone currency dateFormat isSetUp } }');

describe('first-run set-up', () => {
  it('keeps nothing when any answer is wrong', async () => {
    const before = await site();
    const input =
      '{ name: "Riverside", timeZone: "Mars/Olympus", currency: "gold", dateFormat: "metric", libraryCode: "a b", libraryName: "" }';
    expect(await faultsOf(`siteSetUp(input: ${input})`)).toEqual([
      'timeZone INVALID',
      'currency INVALID',
      'libraryName REQUIRED',
      'libraryCode INVALID',
    ]);
    expect(await site()).toEqual({ ...before, isSetUp: false });
  });

  it('names the first branch, moves the administrator there, and happens once', async () => {
    const setUp =
      'siteSetUp(input: { name: "Riverside", timeZone: "Asia/Kolkata", currency: "INR", dateFormat: "metric", libraryCode: "CPL", libraryName: "Central" })';
    expect(await faultsOf(setUp)).toEqual([]);
    expect(await site()).toEqual({
      name: 'Riverside',
      timeZone: 'Asia/Kolkata',
      currency: 'INR',
      dateFormat: 'metric',
      isSetUp: true,
    });
    expect(await admin.asks('{ viewer { library { code name } } }')).toEqual({
      library: { code: 'CPL', name: 'Central' },
    });
    expect(await faultsOf(setUp)).toEqual(['ALREADY_SET_UP']);
  });
});

it('adds, changes and deletes a library, and logs each real change', async () => {
  for (const mutation of [
    'Create(input: { code: "E", name: " East " })',
    'Update(code: "e", input: { city: "Oak" })',
    'Update(code: "E", input: { city: "Oak", phone: "" })',
    'Delete(code: "E")',
  ]) {
    expect(await faultsOf(`library${mutation}`)).toEqual([]);
  }
  const page = (after) =>
    admin.asks(
      `query ($after: String) { auditEntries(first: 2, after: $after, filter: { subjectType: "library", subjectId: "E" }) {
        nodes { action changes { field before after } } pageInfo { hasNextPage endCursor } } }`,
      { after },
    );
  const first = await page(null);
  expect(first.nodes).toMatchObject([
    { action: 'DELETE' },
    { action: 'MODIFY', changes: [{ field: 'city', before: null, after: 'Oak' }] },
  ]);
  expect(await page(first.pageInfo.endCursor)).toMatchObject({
    nodes: [{ action: 'CREATE', changes: [{ after: 'E' }, { after: 'East' }] }],
    pageInfo: { hasNextPage: false },
  });
});

it.each([
  ['libraryCreate(input: { code: "cpl", name: "Again" })', ['code TAKEN']],
  [
    'libraryCreate(input: { code: "ELEVENCHARS", email: "x", url: "javascript:1" })',
    ['code TOO_LONG', 'name REQUIRED', 'email INVALID', 'url INVALID'],
  ],
  ['libraryUpdate(code: "CPL", input: { name: null })', ['name REQUIRED']],
  ['libraryUpdate(code: "NONE", input: {})', ['NOT_FOUND']],
  ['libraryDelete(code: "CPL")', ['IN_USE']],
  [
    'authorisedValueCreate(input: { categoryCode: "NONE", value: "a", label: "A" })',
    ['categoryCode NOT_FOUND'],
  ],
  ['preferenceSet(name: "minPasswordLength", value: "2")', ['value INVALID']],
  ['preferenceSet(name: "BorrowerMandatoryField", value: "surname|shoe")', ['value INVALID']],
  ['preferenceSet(name: "SetUpDone", value: "0")', ['name NOT_FOUND']],
  [
    'tableSettingSave(input: { tableId: "t", hiddenColumns: [], pageSize: 0 })',
    ['pageSize INVALID'],
  ],
])('refuses %s', async (mutation, faults) => {
  expect(await faultsOf(mutation)).toEqual(faults);
});

it('keeps authorised values unique within their category, which stays while it has any', async () => {
  const add = (value) =>
    faultsOf(
      `authorisedValueCreate(input: { categoryCode: "loc", value: "${value}", label: "Shelf ${value}" })`,
    );
  await faultsOf('authorisedValueCategoryCreate(input: { code: "LOC" })');
  expect([await add('A'), await add('B'), await add('a')]).toEqual([[], [], ['value TAKEN']]);
  expect(
    await admin.asks(
      '{ authorisedValues(search: "shelf b", filter: { categoryCode: { eq: "LOC" } }) { totalCount nodes { categoryCode value } } }',
    ),
  ).toEqual({
    totalCount: 1,
    nodes: [{ categoryCode: 'LOC', value: 'B' }],
  });
  expect(await faultsOf('authorisedValueCategoryDelete(code: "LOC")')).toEqual(['IN_USE']);
});

it('lists every preference with a default that it accepts', async () => {
  const preferences = await admin.asks('{ preferences { name defaultValue choices { value } } }');
  for (const { name, defaultValue } of preferences) {
    expect([
      name,
      await faultsOf(`preferenceSet(name: "${name}", value: "${defaultValue}")`),
    ]).toEqual([name, []]);
  }
  expect(await site()).toMatchObject({ timeZone: 'UTC', dateFormat: 'us' });
});

it("gives each person their own table layout, else the library's", async () => {
  const maya = await library.person({ may: [] });
  const layout = (hidden) =>
    `(input: { tableId: "patrons", hiddenColumns: ["${hidden}"], pageSize: 50 })`;
  const hiddenFor = async (client) =>
    (await client.asks('{ tableSettings { hiddenColumns } }')).flatMap(
      (each) => each.hiddenColumns,
    );
  await faultsOf(`tableSettingSaveDefault${layout('phone')}`);
  await faultsOf(`tableSettingSave${layout('email')}`, maya);
  expect([await hiddenFor(admin), await hiddenFor(maya)]).toEqual([['phone'], ['email']]);
  await faultsOf('tableSettingReset(tableId: "patrons")', maya);
  expect(await hiddenFor(maya)).toEqual(['phone']);
});
