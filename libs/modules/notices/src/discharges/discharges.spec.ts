import { aLibrary, faults, faultsIn, succeeded, TestDesk, TestOutbox } from '@carrel/testing';

let library, admin, desk;
beforeAll(async () => {
  ({ admin } = library = await aLibrary());
  desk = new TestDesk(library);
  await desk.rules({});
});
afterAll(() => library.close());

const grants = ({ id }) => faults(admin, `dischargeGrant(patronId: ${id})`);
const standingOf = (patron) => patron.asks('{ viewerDischarge { state holds letterUrl } }');
const letterOf = (client, { id }) => client.fetch(`/discharges/${id}/letter.pdf`);

/** Each page's text, as a viewer reads it. It fails for any that runs into the margin. */
async function pagesOf(response) {
  const pdfjs = await import('pdfjs-dist/legacy/build/pdf.mjs');
  const pdf = await pdfjs.getDocument({ data: await response.arrayBuffer(), verbosity: 0 }).promise;
  const pages = [];
  for (let number = 1; number <= pdf.numPages; number++) {
    const { items } = await (await pdf.getPage(number)).getTextContent();
    expect(
      items.filter(({ transform: [, , , , x, y], width }) => x + width > 530 || y < 72),
    ).toEqual([]);
    pages.push(
      items
        .map(({ str }) => str)
        .join(' ')
        .replace(/\s+/g, ' '),
    );
  }
  return pages;
}

it('is refused until it is switched on', async () => {
  const patron = await library.person();
  expect(await standingOf(patron)).toBeNull();
  expect([await faults(patron, 'viewerDischargeRequest'), await grants(patron)]).toEqual([
    ['SWITCHED_OFF'],
    ['SWITCHED_OFF'],
  ]);
  await library.sets('useDischarge', '1');
});

it('is asked for once nothing is owed, and then restricts, cancels holds and gives a PDF', async () => {
  const [zoe, book, wanted] = [await library.person(), await desk.item(), await desk.item()];
  succeeded(
    await library.edits(admin, zoe, { firstName: 'Zoë & Ωμέγα', surname: "O'Жукова محمد" }),
  );
  await desk.lends(zoe, book);
  await desk.holds(zoe, wanted);
  const lent = await desk.item();
  await desk.lends(await library.patron(), lent);
  await library.sets('UseRecalls', '1');
  succeeded(
    await desk.does(`recallPlace(input: { patronId: ${zoe.id}, recordId: ${lent.recordId} })`),
  );
  succeeded(
    await desk.does(
      `accountCharge(patronId: ${zoe.id}, input: { amount: "2.50", type: "MANUAL" })`,
    ),
  );
  expect(await faults(zoe, 'viewerDischargeRequest')).toEqual(['HAS_LOANS', 'HAS_DEBT']);
  expect(await grants(zoe)).toEqual(['HAS_LOANS', 'HAS_DEBT']);
  await desk.checksIn(book);
  succeeded(await desk.does(`accountWriteOff(patronId: ${zoe.id}, input: {})`));

  await Promise.all([1, 2].map(() => faults(zoe, 'viewerDischargeRequest')));
  expect(await standingOf(zoe)).toEqual({ state: 'REQUESTED', holds: 1, letterUrl: null });
  expect((await letterOf(zoe, zoe)).status).toBe(404);
  const waiting = `{ discharges(search: "Жукова", filter: { isWaiting: true }) { nodes { patron { id } } } }`;
  expect((await admin.asks(waiting)).nodes).toEqual([{ patron: { id: zoe.id } }]);

  expect((await Promise.all([grants(zoe), grants(zoe)])).sort()).toEqual([[], ['DISCHARGED']]);
  expect(await standingOf(zoe)).toEqual({
    state: 'DISCHARGED',
    holds: 0,
    letterUrl: `/discharges/${zoe.id}/letter.pdf`,
  });
  expect(await library.count('discharges WHERE needed IS NOT NULL AND validated IS NOT NULL')).toBe(
    1,
  );
  expect(await library.sql('SELECT state FROM recall')).toEqual([{ state: 'CANCELLED' }]);
  expect(faultsIn(await desk.checksOut(zoe, book))).toEqual([
    expect.stringContaining('RESTRICTED'),
  ]);
  for (const client of [zoe, admin]) {
    const [text] = await pagesOf(await letterOf(client, zoe));
    for (const words of [
      'Certificate of discharge',
      'Zoë & Ωμέγα',
      "O'Жукова",
      'محمد',
      'borrowing on 03/01/2027',
    ])
      expect(text.normalize('NFKC')).toContain(words);
  }
  const others = [library.visitor(), await library.person(), await library.person({ may: [] })];
  expect(await Promise.all(others.map(async (it) => (await letterOf(it, zoe)).status))).toEqual([
    401, 403, 403,
  ]);
});

it('gives the certificate only while it is true', async () => {
  const ben = await library.person();
  expect(await grants(ben)).toEqual([]);
  succeeded(
    await desk.does(`accountCharge(patronId: ${ben.id}, input: { amount: "1", type: "MANUAL" })`),
  );
  expect((await letterOf(ben, ben)).status).toBe(404);
  succeeded(await desk.does(`accountWriteOff(patronId: ${ben.id}, input: {})`));
  expect((await letterOf(ben, ben)).status).toBe(200);
  const { restrictions } = await admin.asks(
    `{ patron(id: ${ben.id}) { restrictions { id type } } }`,
  );
  expect(restrictions).toMatchObject([{ type: 'DISCHARGE' }]);
  succeeded(
    await desk.does(`patronLiftRestriction(id: ${ben.id}, restrictionId: ${restrictions[0].id})`),
  );
  expect(await standingOf(ben)).toMatchObject({ state: 'NONE', letterUrl: null });

  for (const [client, call] of [
    [ben, 'viewerDischargeWithdraw'],
    [admin, `dischargeDecline(patronId: ${ben.id})`],
  ]) {
    await faults(ben, 'viewerDischargeRequest');
    expect([await faults(client, call), await faults(client, call)]).toEqual([[], ['NOT_FOUND']]);
  }
});

it('changes nothing for a letter that could not be printed', async () => {
  const li = await library.patron({ surname: '李' });
  const book = await desk.item();
  await desk.holds(li, book);
  const { userErrors } = await desk.does(`dischargeGrant(patronId: ${li.id})`);
  expect(userErrors[0].message).toMatch(/No font has 李.*CARREL_CARD_FONTS/);
  expect(await desk.holdsOn(book)).toMatchObject([{ state: 'QUEUED' }]);
  expect(await library.count(`discharge WHERE patron_id = ${li.id}`)).toBe(0);
});

it("prints a template in Koha's syntax, of any length", async () => {
  const patron = await library.patron({ surname: 'Long' });
  const body = `<style>p { color: red }</style><<today>><h1>Leaving</h1><p><<branches.branchname>> frees<br><<borrowers.surname>></p><p>${'word '.repeat(900)}${'x'.repeat(200)} end</p>`;
  await new TestOutbox(library).withTemplate(
    'DISCHARGE',
    'PRINT',
    { syntax: 'KOHA', body },
    async () => {
      await grants(patron);
      expect(await pagesOf(await letterOf(admin, patron))).toEqual([
        expect.stringMatching(/^03\/01\/2027.* Leaving Centerville.* frees Long word/),
        expect.stringMatching(/x end$/),
      ]);
    },
  );
});
