import { aLibrary, ERRORS, faultsIn } from '@carrel/testing';

let library;
beforeAll(async () => (library = await aLibrary()));
afterAll(() => library.close());

const faultsOf = async (mutation) =>
  faultsIn(await library.admin.asks(`mutation { ${mutation} { ${ERRORS} } }`));

it("can't be given a rule that patrons already break, nor be deleted while in use", async () => {
  for (let n = 0; n < 2; n++)
    await library.patron({ attributes: [{ code: 'TEAM', values: ['Owls', 'Jays'] }] });
  expect(
    await faultsOf(
      'patronAttributeTypeUpdate(code: "TEAM", input: { isUnique: true, isRepeatable: false })',
    ),
  ).toEqual(['isUnique IN_USE', 'isRepeatable IN_USE']);
  expect(await faultsOf('patronAttributeTypeDelete(code: "TEAM")')).toEqual(['IN_USE']);
  expect(await faultsOf('patronAttributeTypeDelete(code: "DEPT")')).toEqual([]);
});

it('gives a category either months or an end date, which new patrons then get', async () => {
  expect(await faultsOf('patronCategoryCreate(input: { code: "V", name: "Visitor" })')).toEqual([
    'enrolmentMonths INVALID',
  ]);
  expect(
    await faultsOf(
      'patronCategoryCreate(input: { code: "V", name: "Visitor", enrolmentUntil: "2027-08-31", defaultHistoryPrivacy: NEVER })',
    ),
  ).toEqual([]);
  const { cardNumber } = await library.patron({ categoryCode: 'v' });
  expect((await library.exported())[cardNumber]).toMatchObject({
    dateexpiry: '2027-08-31',
    privacy: '2',
  });
  expect(await faultsOf('patronCategoryDelete(code: "V")')).toEqual(['IN_USE']);
});

it('is asked of new patrons once mandatory, and blocks no edit of an old one', async () => {
  const old = await library.patron();
  expect(
    await faultsOf(
      'patronAttributeTypeCreate(input: { code: "VIA", name: "Via", isMandatory: true, authorisedValueCategoryCode: "heard" })',
    ),
  ).toEqual([]);
  await expect(library.patron()).rejects.toThrow(/Attribute VIA is required/);
  expect(faultsIn(await library.edits(library.admin, old, { city: 'Oak' }))).toEqual([]);
  const { id } = await library.patron({ attributes: [{ code: 'VIA', values: ['web'] }] });
  expect(await library.admin.asks(`{ patron(id: ${id}) { attributes { value label } } }`)).toEqual({
    attributes: [{ value: 'WEB', label: 'The website' }],
  });
});
