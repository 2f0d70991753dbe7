import { PatronDeletionBlockers } from '../rules/deletion-blockers';
import { aLibrary, makePatrons, succeeded } from '@carrel/testing';

let library, admin;
const opens = async () => ({ admin } = library = await aLibrary());
const closes = () => library.close();

const idOf = (cardNumber) =>
  admin.asks(`{ patronByCardNumber(cardNumber: "${cardNumber}") { id } }`);

describe('in a library with no patrons yet', () => {
  beforeEach(opens);
  afterEach(closes);

  it('imports its own export as unchanged, with no audit entries', async () => {
    await admin.imports(makePatrons(1200));
    const guarantors = [await library.patron(), await library.patron()].map(({ id }, index) => ({
      guarantorId: id,
      relationship: index ? 'aunt, by marriage' : null,
    }));
    const awkward = await library.patron({
      surname: '=1+1',
      phone: '+44 1',
      staffNote: 'Line one\r\n"two", three',
      guarantors,
      guardianRelationship: 'uncle',
      attributes: [{ code: 'TEAM', values: ['a,b', '"c"'] }],
    });
    await library.edits(admin, awkward, { expiresOn: null, enrolledOn: null, username: null });
    for (const input of ['{ comment: "One" }', '{ comment: "Two", expiresOn: "2030-01-01" }']) {
      await admin.asks(
        `mutation { patronAddRestriction(id: ${awkward.id}, input: ${input}) { patron { id } } }`,
      );
    }
    const entries = await library.count('audit_entry');
    const file = await admin.downloads('/patrons/export.csv');

    for (const input of [
      {},
      {
        overwrite: true,
        replaceAllAttributes: true,
        importPermissions: true,
        overwritePasswords: true,
      },
    ]) {
      expect(await admin.imports(file, input)).toMatchObject({
        totalRows: 1204,
        counts: { unchanged: 1204 },
      });
    }
    expect(await library.count('audit_entry')).toBe(entries);
  });

  it('gives back the earlier export exactly after each undo, with the log switched off', async () => {
    await library.sets('BorrowersLog', '0');
    const empty = await admin.downloads('/patrons/export.csv');
    const first = await admin.imports(makePatrons(1200));
    const before = await admin.downloads('/patrons/export.csv');
    const changed = makePatrons(1300, '--changed')
      .toString()
      .replaceAll('DEPT:Law', 'TEAM:Owls')
      .replaceAll('Mossop', 'Moss');
    const defaults = [
      { target: 'debarred', value: '2040-01-01' },
      { target: 'guarantor_id', value: '1' },
    ];
    const overlay = await admin.imports(changed, {
      overwrite: true,
      replaceAllAttributes: true,
      defaults,
    });
    expect(overlay.counts).toMatchObject({ updated: 1200, created: 100 });

    expect((await admin.undoes(overlay)).counts).toMatchObject({
      updated: 1200,
      deleted: 100,
      skipped: 0,
    });
    expect(await admin.downloads('/patrons/export.csv')).toBe(before);
    expect((await admin.asks('{ patrons(search: "mossop") { totalCount } }')).totalCount).toBe(
      before.split('Mossop').length - 1,
    );
    await admin.undoes(first);
    expect(await admin.downloads('/patrons/export.csv')).toBe(empty);
    expect(await library.count('audit_entry WHERE batch_id IS NOT NULL')).toBe(0);
  });

  it('undoes an undo, and brings patrons back under their old numbers', async () => {
    const batch = await admin.imports(makePatrons(3, '--passwords'));
    const [before, id] = [await library.exported(), await idOf('2900000002')];
    await admin.undoes(await admin.undoes(batch));
    expect(await library.exported()).toEqual(before);
    expect((await library.visitor().signsIn('reader000002', 'Shelf-000002-mark')).viewer).toEqual(
      id,
    );
  });
});

describe('when others have been at work', () => {
  beforeAll(opens);
  afterAll(closes);

  it('keeps a field that was edited since, puts back the rest, and says so', async () => {
    const patron = await library.patron({ city: 'Old', phone: '1' });
    const batch = await admin.imports(`cardnumber,city,phone\n${patron.cardNumber},New,2\n`, {
      overwrite: true,
    });
    await library.edits(admin, patron, { city: 'By hand' });

    expect(await admin.readsRows(await admin.undoes(batch))).toMatchObject([
      { outcome: 'UPDATED', reason: 'Changed since, and left as it is: City.' },
    ]);
    expect((await library.exported())[patron.cardNumber]).toMatchObject({
      city: 'By hand',
      phone: '1',
    });
  });

  it('keeps a new patron who has been edited or is needed since, and can be tried again', async () => {
    const batch = await admin.imports(makePatrons(4));
    const [edited, guarantor, borrower] = await Promise.all(
      ['2900000001', '2900000002', '2900000003'].map(idOf),
    );
    await library.edits(admin, edited, { staffNote: 'Met at the desk' });
    const child = await library.patron({ guarantors: [{ guarantorId: guarantor.id }] });
    library.app
      .get(PatronDeletionBlockers)
      .register(async () => [{ id: Number(borrower.id), reason: 'They have loans.' }]);

    expect(
      (await admin.readsRows(await admin.undoes(batch))).map(({ outcome, reason }) => [
        outcome,
        reason,
      ]),
    ).toEqual([
      ['SKIPPED', 'Changed since, so the patron is kept: Note for staff.'],
      ['SKIPPED', "The patron is someone's guarantor."],
      ['SKIPPED', 'They have loans.'],
      ['DELETED', 'Added by the batch.'],
    ]);
    succeeded(await library.edits(admin, child, { guarantors: [] }));
    expect((await admin.undoes(batch)).counts).toMatchObject({
      deleted: 1,
      skipped: 2,
      unchanged: 1,
    });
  });

  it("doesn't give back a card number that someone else has taken since", async () => {
    const patron = await library.patron({ cardNumber: 'OLD' });
    const batch = await admin.imports(`userid,cardnumber\n${patron.username},NEW\n`, {
      match: 'userid',
      overwrite: true,
    });
    await library.patron({ cardNumber: 'OLD' });
    expect(await admin.readsRows(await admin.undoes(batch))).toMatchObject([
      { outcome: 'SKIPPED', reason: expect.stringMatching(/"OLD" belongs to another/) },
    ]);
  });

  it('leaves alone what was edited or taken between the preview and applying it', async () => {
    const [edited, untouched] = [
      await library.patron({ city: 'Old' }),
      await library.patron({ city: 'Old' }),
    ];
    const rows = [edited.cardNumber, untouched.cardNumber, 'RACE', 'FREE'].map(
      (card) => `${card},Tester,CPL,PT,File`,
    );
    const preview = await admin.previews(
      ['cardnumber,surname,branchcode,categorycode,city', ...rows].join('\n'),
      { overwrite: true },
    );
    await library.edits(admin, edited, { city: 'By hand' });
    await library.edits(admin, untouched, { phone: 'By hand' });
    await library.patron({ cardNumber: 'RACE', surname: 'Other' });

    const batch = await admin.applies(preview);
    expect(batch.counts).toMatchObject({ created: 1, updated: 1, skipped: 2 });
    expect((await admin.readsRows(batch))[0].reason).toBe(
      'Edited after the preview, so left alone: City.',
    );
    expect(await library.exported()).toMatchObject({
      [edited.cardNumber]: { city: 'By hand' },
      [untouched.cardNumber]: { city: 'File', phone: 'By hand' },
      RACE: { surname: 'Other' },
    });
  });

  it('leaves out just the row that only the database sees as a duplicate', async () => {
    // The collation takes hiragana and katakana for the same letters.
    const rows = ['1', 'あ', '2', 'ア', '3'].map((card) => `${card},Kana,CPL,PT`);
    const batch = await admin.imports(
      ['cardnumber,surname,branchcode,categorycode', ...rows].join('\n'),
    );
    expect((await admin.readsRows(batch)).map(({ outcome }) => outcome)).toEqual([
      'CREATED',
      'CREATED',
      'CREATED',
      'FAILED',
      'CREATED',
    ]);
  });
});
