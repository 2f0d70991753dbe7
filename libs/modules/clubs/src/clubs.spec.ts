import { addDays, Clock, RequestContext } from '@carrel/core';
import { aLibrary, ERRORS, faultsIn, succeeded, TestDesk } from '@carrel/testing';
import { enrolmentBlocks } from './enrolments/enrolment-rules';
import { shuffled } from './holds/club-holds';

let library, admin, desk;
beforeAll(async () => {
  ({ admin } = library = await aLibrary());
  desk = new TestDesk(library);
});
afterAll(() => library.close());

const TEMPLATE = `template { id clubFields { id name } enrolmentFields { id name } } ${ERRORS}`;
const ENROLMENT = `enrolment { id answers { value label } } ${ERRORS}`;
const QUESTIONS = [{ name: 'Heard', authorisedValueCategoryCode: 'HEARD' }, { name: 'Wish' }];

const addsTemplate = (input) =>
  admin.asks(
    `mutation ($input: ClubTemplateInput!) { clubTemplateCreate(input: $input) { ${TEMPLATE} } }`,
    { input },
  );

const editsTemplate = ({ id }, input, discard = false) =>
  admin.asks(
    `mutation ($input: ClubTemplateInput!) { clubTemplateUpdate(id: ${id}, input: $input, discardAnswers: ${discard}) { ${TEMPLATE} } }`,
    { input },
  );

const addsClub = ({ id }, input, client = admin) =>
  client.asks(
    `mutation ($input: ClubInput!) { clubCreate(templateId: ${id}, input: $input) { club { id answers { label } } ${ERRORS} } }`,
    { input },
  );

const answering = (client, call, answers = []) =>
  client.asks(
    `mutation ($answers: [ClubAnswerInput!]) { ${call.replace(/\)$/, ', answers: $answers)')} { ${ENROLMENT} } }`,
    { answers },
  );

async function aClub(values = {}, rules = {}) {
  const { template } = succeeded(
    await addsTemplate({ name: 'Book club', enrolmentFields: QUESTIONS, ...rules }),
  );
  const { id } = succeeded(await addsClub(template, { name: 'Classics', ...values })).club;
  const answers = (...texts) =>
    texts.map((value, index) => ({ fieldId: template.enrolmentFields[index].id, value }));
  const enrols = (patron, ...texts) =>
    answering(
      admin,
      `clubEnrolmentCreate(clubId: ${id}, patronId: ${patron.id})`,
      answers(...texts),
    );
  const members = async (args = '') => {
    const { nodes } = await admin.asks(
      `{ clubEnrolments(clubId: ${id}, ${args}) { nodes { patron { surname } answers { label } } } }`,
    );
    return nodes.map(({ patron, answers }) =>
      [patron.surname, ...answers.map(({ label }) => label)].join(', '),
    );
  };
  return { id, template, answers, enrols, members };
}

const logOf = ({ id }) =>
  library.sql(
    "SELECT action, changes FROM audit_entry WHERE module = 'CLUBS' AND subject_type = 'patron' AND subject_id = ? ORDER BY id",
    [id],
  );

describe('who may enrol', () => {
  const anyone = { libraryCode: 'CPL', email: null, secondaryEmail: null, alternateEmail: null };
  it.each([
    [{ startsOn: '2027-03-01', endsOn: '2027-03-01' }, false, {}, []],
    [{ startsOn: '2027-03-02' }, false, {}, ['NOT_OPEN_YET']],
    [
      { endsOn: '2027-02-28', libraryCode: 'MPL' },
      true,
      {},
      ['CLOSED', 'OTHER_LIBRARY', 'EMAIL_REQUIRED'],
    ],
    [{ libraryCode: 'CPL' }, true, { alternateEmail: 'ada@inkwell.example' }, []],
    [{}, true, { email: 'none' }, ['EMAIL_REQUIRED']],
  ])('%j, e-mail %s, %j', (club, requiresEmail, patron, codes) => {
    const blocks = enrolmentBlocks(club, { requiresEmail }, { ...anyone, ...patron }, '2027-03-01');
    expect(blocks.map(({ code }) => code)).toEqual(codes);
  });
});

describe('templates and clubs', () => {
  it('names every fault in a template, and stores none of it', async () => {
    const fields = [
      { name: 'Age' },
      { name: 'age' },
      { name: ' ' },
      { name: 'B', authorisedValueCategoryCode: 'NO' },
    ];
    expect(faultsIn(await addsTemplate({ name: 'Faulty', clubFields: fields }))).toEqual([
      'clubFields.1.name TAKEN',
      'clubFields.2.name REQUIRED',
      'clubFields.3.authorisedValueCategoryCode NOT_FOUND',
    ]);
    expect(await library.tablesHolding('Faulty')).toEqual([]);
  });

  it("keeps a template to its library's staff, and checks a club's dates and fields", async () => {
    const { template } = await addsTemplate({
      name: 'Midway only',
      libraryCode: 'mpl',
      clubFields: QUESTIONS,
    });
    const clerk = await library.person({ may: ['clubs.edit_clubs'] });
    const fieldId = template.clubFields[0].id;
    const adds = (input) => addsClub(template, { name: 'Poets', ...input }, clerk);
    expect(faultsIn(await adds({}))).toEqual(['templateId OTHER_LIBRARY']);

    await clerk.asks(`mutation { viewerSetLibrary(code: "MPL") { ${ERRORS} } }`);
    expect(faultsIn(await adds({ startsOn: '2027-05-02', endsOn: '2027-05-01' }))).toEqual([
      'endsOn INVALID',
    ]);
    expect(faultsIn(await adds({ answers: [{ fieldId, value: 'RADIO' }] }))).toEqual([
      `answers.${fieldId} INVALID`,
    ]);
    expect((await adds({ answers: [{ fieldId, value: 'web' }] })).club.answers).toEqual([
      { label: 'The website' },
    ]);
    expect(
      await library.count(
        "clubs JOIN club_fields f ON f.club_id = clubs.id WHERE name = 'Poets' AND value = 'WEB'",
      ),
    ).toBe(1);
  });

  it('keeps answers through renaming and reordering, and deletes them only when told to', async () => {
    const { id, template, enrols, members } = await aClub();
    const ada = await library.patron({ surname: 'Ash' });
    const { enrolment } = succeeded(await enrols(ada, 'FRIEND', 'Emma'));
    const [heard, wish] = template.enrolmentFields;
    succeeded(
      await editsTemplate(template, {
        enrolmentFields: [
          { id: wish.id, name: 'Title', authorisedValueCategoryCode: 'HEARD' },
          heard,
        ],
      }),
    );
    expect(await members()).toEqual(['Ash, Emma, A friend']);
    succeeded(
      await answering(admin, `clubEnrolmentUpdate(id: ${enrolment.id})`, [
        { fieldId: wish.id, value: 'Emma' },
      ]),
    );

    expect((await editsTemplate(template, { enrolmentFields: [heard] })).userErrors).toMatchObject([
      { code: 'WOULD_LOSE_ANSWERS', message: 'This would delete 1 answer to "Title".' },
    ]);
    expect(faultsIn(await desk.does(`clubTemplateDelete(id: ${template.id})`))).toEqual(['IN_USE']);
    expect(faultsIn(await desk.does(`clubDelete(id: ${id})`))).toEqual(['WOULD_LOSE_ANSWERS']);
    expect(await members()).toEqual(['Ash, Emma, A friend']);

    succeeded(await editsTemplate(template, { enrolmentFields: [heard] }, true));
    expect(await members()).toEqual(['Ash, A friend']);
    succeeded(await desk.does(`clubDelete(id: ${id}, discardEnrolments: true)`));
    succeeded(await desk.does(`clubTemplateDelete(id: ${template.id})`));
    expect((await logOf(ada)).slice(1).map(({ changes }) => JSON.parse(changes))).toEqual([
      { 'Answer to Title': ['Emma', null] },
      { club: ['Classics', null], 'Answer to Heard': ['FRIEND', null] },
    ]);
  });
});

describe('enrolling', () => {
  it('enrols once, modifies, cancels and enrols again, and logs each', async () => {
    const { id, answers, enrols, members } = await aClub();
    const [zoe, ada] = [
      await library.patron({ surname: 'Zed' }),
      await library.patron({ surname: 'Ash' }),
    ];
    await enrols(zoe);
    const twice = await Promise.all([enrols(ada, 'WEB', 'Emma'), enrols(ada, 'WEB', 'Emma')]);
    expect(twice.flatMap(faultsIn)).toEqual(['ALREADY_ENROLLED']);
    const { enrolment } = twice.find((answer) => answer.enrolment);
    succeeded(await answering(admin, `clubEnrolmentUpdate(id: ${enrolment.id})`, answers(null)));
    expect(await members()).toEqual(['Ash, Emma', 'Zed']);
    expect(await members('sort: { field: NAME, direction: DESC }')).toEqual(['Zed', 'Ash, Emma']);
    expect(await members(`search: "zed ${zoe.cardNumber}"`)).toEqual(['Zed']);

    succeeded(await desk.does(`clubEnrolmentCancel(id: ${enrolment.id})`));
    expect(faultsIn(await desk.does(`clubEnrolmentCancel(id: ${enrolment.id})`))).toEqual([
      'CANCELLED',
    ]);
    succeeded(await enrols(ada));
    expect(await members('filter: { isCancelled: true }')).toEqual(['Ash, Emma']);
    expect((await admin.asks(`{ club(id: ${id}) { memberCount } }`)).memberCount).toBe(2);
    expect((await logOf(ada)).map(({ action }) => action)).toEqual([
      'ENROL',
      'MODIFY_ENROLMENT',
      'CANCEL_ENROLMENT',
      'ENROL',
    ]);
    expect(
      await library.sql(
        `SELECT f.name, a.value FROM club_enrollments e JOIN club_enrollment_fields a ON a.club_enrollment_id = e.id
         JOIN club_template_enrollment_fields f ON f.id = a.club_template_enrollment_field_id
         WHERE e.borrowernumber = ? AND e.date_canceled IS NOT NULL`,
        [ada.id],
      ),
    ).toEqual([{ name: 'Wish', value: 'Emma' }]);
  });

  it('offers a patron the clubs that are open to them, and lets them act only on their own', async () => {
    const isPublic = { allowsPublicEnrolment: true };
    const open = await aClub({ name: 'Offer open' }, isPublic);
    const byMail = await aClub({ name: 'Offer by mail' }, { ...isPublic, requiresEmail: true });
    const closed = await aClub({ name: 'Offer private' });
    await aClub({ name: 'Offer past', endsOn: '2027-02-28' }, isPublic);
    await aClub({ name: 'Offer at Midway', libraryCode: 'MPL' }, isPublic);
    const [ada, other] = [await library.person(), await library.person()];
    const offers = async (client, root) => {
      const { nodes } = await client.asks(
        `{ ${root}search: "Offer") { nodes { club { name } enrolment { id } blocks { code } } } }`,
      );
      return nodes.map(({ club, enrolment, blocks }) =>
        [club.name, enrolment ? 'in' : blocks[0]?.code].join(' ').trim(),
      );
    };
    expect(await offers(admin, `patronClubs(patronId: ${ada.id}, `)).toEqual([
      'Offer by mail EMAIL_REQUIRED',
      'Offer open',
      'Offer private',
    ]);
    expect(await offers(ada, 'viewerClubs(')).toEqual([
      'Offer by mail EMAIL_REQUIRED',
      'Offer open',
    ]);

    const joins = ({ id }) => answering(ada, `viewerClubEnrolmentCreate(clubId: ${id})`);
    const leaves = async (client, { id }) =>
      faultsIn(
        await client.asks(`mutation { viewerClubEnrolmentCancel(id: ${id}) { ${ERRORS} } }`),
      );
    expect(faultsIn(await joins(closed))).toEqual(['clubId NOT_FOUND']);
    expect(faultsIn(await joins(byMail))).toEqual(['EMAIL_REQUIRED']);
    const { enrolment } = succeeded(await joins(open));
    const byStaff = succeeded(await closed.enrols(ada)).enrolment;
    expect((await offers(ada, 'viewerClubs(')).slice(1)).toEqual([
      'Offer open in',
      'Offer private in',
    ]);

    const update = `viewerClubEnrolmentUpdate(id: ${enrolment.id})`;
    expect(faultsIn(await answering(other, update, open.answers('WEB')))).toEqual(['NOT_FOUND']);
    expect((await answering(ada, update, open.answers('WEB'))).enrolment.answers).toEqual([
      { value: 'WEB', label: 'The website' },
    ]);
    expect([
      await leaves(other, enrolment),
      await leaves(ada, byStaff),
      await leaves(ada, enrolment),
    ]).toEqual([['NOT_FOUND'], ['NOT_PUBLIC'], []]);
    expect(
      (await ada.send(`{ clubEnrolments(clubId: ${open.id}) { totalCount } }`)).errors[0].extensions
        .code,
    ).toBe('FORBIDDEN');
  });
});

describe('club holds', () => {
  const PREVIEW = `mutation ($id: ID!, $input: ClubHoldInput!) { clubHoldsPreview(clubId: $id, input: $input) { batch { id } ${ERRORS} } }`;
  const starts = ({ id }, { recordId }, input = {}) =>
    admin.asks(PREVIEW, { id, input: { recordId, ...input } });
  const previews = async (...call) => admin.waitsFor(succeeded(await starts(...call)).batch);
  const queueOf = async ({ recordId }) =>
    library.sql(
      `SELECT reserve_id AS id, surname, r.branchcode FROM reserves r JOIN borrowers USING (borrowernumber)
       WHERE biblionumber = ? ORDER BY priority`,
      [recordId],
    );
  const outcomesOf = async (batch) =>
    (await admin.readsRows(batch))
      .map(({ label, outcome, reason }) => `${label.split(' ')[0]} ${outcome} ${reason}`)
      .sort();

  async function aClubOf(...inputs) {
    const club = await aClub();
    const patrons = [];
    for (const input of inputs) {
      patrons.push(await library.patron(input));
      succeeded(await club.enrols(patrons.at(-1)));
    }
    return { ...club, patrons };
  }

  it('draws every order about equally often', () => {
    const draws = Array.from({ length: 6000 }, () => shuffled(['a', 'b', 'c']).join(''));
    for (const order of ['abc', 'acb', 'bac', 'bca', 'cab', 'cba']) {
      expect(draws.filter((draw) => draw === order).length).toBeGreaterThan(800);
    }
  });

  it('queues the members in the order of the preview, each with an outcome', async () => {
    const readers = Array.from({ length: 8 }, (_, n) => ({
      surname: `R${n}`,
      libraryCode: n % 2 ? 'MPL' : 'CPL',
    }));
    const club = await aClubOf(
      { surname: 'Holder' },
      { surname: 'Borrower' },
      { surname: 'Late' },
      { surname: 'Lost', cardLost: true },
      ...readers,
    );
    const [holder, borrower, late] = club.patrons;
    const item = await desk.item();
    const loan = await desk.lends(borrower, item);
    const held = await desk.holds(holder, item);
    const [earlier, preview] = [await previews(club, item), await previews(club, item)];
    const labelsOf = async (batch) => (await admin.readsRows(batch)).map(({ label }) => label);
    expect(await labelsOf(earlier)).not.toEqual(await labelsOf(preview));
    expect(await queueOf(item)).toHaveLength(1);

    succeeded(await library.edits(admin, late, { addressUnknown: true }));
    expect((await admin.applies(preview)).counts).toMatchObject({
      created: 8,
      unchanged: 1,
      skipped: 3,
    });
    expect((await outcomesOf(preview)).slice(0, 4)).toEqual([
      'Borrower SKIPPED The patron has this title on loan.',
      'Holder UNCHANGED The patron already has a hold on this record.',
      "Late SKIPPED The patron's address needs checking.",
      'Lost SKIPPED This card has been reported lost.',
    ]);
    const rows = await admin.readsRows(preview);
    const created = rows.filter(({ outcome }) => outcome === 'CREATED');
    const queue = await queueOf(item);
    expect(queue.map(({ id }) => String(id))).toEqual([
      held.id,
      ...created.map(({ subjectId }) => subjectId),
    ]);
    for (const { surname, libraryCode } of readers)
      expect(queue).toContainEqual(expect.objectContaining({ surname, branchcode: libraryCode }));
    expect(rows.find(({ label }) => label.startsWith('Borrower')).subjectId).toBe(loan.id);
  });

  it('is picked up at one library, and undone but for a hold that has its item', async () => {
    const club = await aClubOf(
      { surname: 'A', libraryCode: 'MPL' },
      { surname: 'B' },
      { surname: 'C' },
    );
    const item = await desk.item();
    const batch = await admin.applies(await previews(club, item, { pickupLibraryCode: 'FPL' }));
    const queue = await queueOf(item);
    expect(queue.map(({ branchcode }) => branchcode)).toEqual(['FPL', 'FPL', 'FPL']);
    expect(
      await library.count(
        `club_holds JOIN club_holds_to_patron_holds ON club_hold_id = club_holds.id
         JOIN reserves ON reserve_id = hold_id AND borrowernumber = patron_id AND biblionumber = biblio_id
         WHERE club_id = ${club.id}`,
      ),
    ).toBe(3);

    await desk.checksIn(item);
    const undo = await admin.undoes(batch);
    expect(undo.counts).toMatchObject({ deleted: 2, skipped: 1 });
    expect(await queueOf(item)).toEqual([queue[0]]);
    await admin.undoes(undo);
    expect((await queueOf(item)).map(({ surname }) => surname)).toEqual(
      queue.map(({ surname }) => surname),
    );
  });

  it('skips a member who leaves after the preview, and forgets those who were skipped', async () => {
    const club = await aClubOf(
      { surname: 'Left' },
      { surname: 'Lost', cardLost: true },
      { surname: 'Stays' },
      { surname: 'Unticked' },
    );
    const [left, lost, , unticked] = club.patrons;
    const item = await desk.item();
    const preview = await previews(club, item);
    const [{ id }] = await library.sql('SELECT id FROM club_enrolment WHERE patron_id = ?', [
      left.id,
    ]);
    succeeded(await desk.does(`clubEnrolmentCancel(id: ${id})`));
    const place = (await admin.readsRows(preview)).findIndex(({ label }) =>
      /^Unticked/.test(label),
    );
    succeeded(
      await desk.does(
        `batchSetRowsTicked(id: ${preview.id}, positions: [${place + 1}], isTicked: false)`,
      ),
    );
    await admin.applies(preview);
    expect(await outcomesOf(preview)).toContain(
      'Left SKIPPED The patron is no longer in the club.',
    );
    expect(await queueOf(item)).toMatchObject([{ surname: 'Stays' }]);

    succeeded(await library.edits(admin, lost, { cardLost: false, cardNumber: 'NEWCARD' }));
    for (const patron of [left, { ...lost, cardNumber: 'NEWCARD' }, unticked]) {
      const other = await desk.item();
      await desk.lends(patron, other);
      await desk.checksIn(other);
    }
    const tomorrow = addDays(await library.app.get(Clock).today(RequestContext.unrestricted()), 1);
    await admin.runsTool(`historyAnonymisationPreview(before: "${tomorrow}")`);
    expect((await outcomesOf(preview)).map((outcome) => outcome.split(' ')[0])).toEqual([
      ...Array(3).fill('(erased)'),
      'Stays',
    ]);
  });

  it('refuses what would stop every member, and needs both permissions', async () => {
    const [club, item] = [await aClubOf({}), await desk.item()];
    expect(faultsIn(await starts(await aClub(), item))).toEqual(['NO_MEMBERS']);
    expect(faultsIn(await starts(club, { recordId: await library.record('No copies') }))).toEqual([
      'NOTHING_TO_HOLD',
    ]);
    expect(faultsIn(await starts(club, item, { expiresOn: '2027-02-01' }))).toEqual([
      'expiresOn INVALID',
    ]);

    const clerk = await library.person({ may: ['clubs.edit_clubs'] });
    const { errors } = await clerk.send(PREVIEW, {
      id: club.id,
      input: { recordId: item.recordId },
    });
    expect(errors[0].extensions).toMatchObject({
      code: 'FORBIDDEN',
      permission: 'reserveforothers.place_holds',
    });
    expect((await clerk.applies(await previews(club, item))).state).toBe('STOPPED');
    expect(await queueOf(item)).toEqual([]);
  });
});
