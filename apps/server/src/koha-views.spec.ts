import { aLibrary, makePatrons } from '@carrel/testing';

let library;
beforeAll(async () => {
  library = await aLibrary();
  await library.admin.imports(makePatrons(500));
});
afterAll(() => library.close());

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
