import { aLibrary, aMailServer, does, faults, succeeded, TestOutbox, until } from '@carrel/testing';

let library, mail, admin;
beforeAll(async () => {
  mail = await aMailServer();
  ({ admin } = library = await aLibrary({ smtpUrl: mail.url }));
  await library.sets('OpacSuppression', '1');
});
afterAll(async () => {
  await library.close();
  await mail.close();
});

async function mailTo(address) {
  await until(async () => mail.mailsTo(address).length > 0);
  return mail.mailsTo(address)[0];
}

const CONCERN = 'input: { subject: "Wrong {{year}}", message: "It says 1999." }';
const openOn = async (id) =>
  (
    await admin.asks(
      `{ catalogConcerns(filter: { isOpen: true, recordId: { eq: ${id} } }) { nodes { id } } }`,
    )
  ).nodes;
const replies = ({ id }, input) =>
  faults(admin, `catalogConcernReply(id: ${id}, input: { ${input} })`);

it('takes none from a site that is switched off, nor about a hidden title', async () => {
  const id = await library.record('Unseen');
  const calls = [
    `viewerCatalogConcernCreate(titleId: ${id}, ${CONCERN})`,
    `catalogConcernCreate(recordId: ${id}, ${CONCERN})`,
  ];
  const tries = () => Promise.all(calls.map((call) => faults(admin, call)));
  expect(await tries()).toEqual([['SWITCHED_OFF'], ['SWITCHED_OFF']]);
  await library.sets('CatalogConcerns', '1');
  expect(await tries()).toEqual([['SWITCHED_OFF'], []]);
  await library.sets('OpacCatalogConcerns', '1');
  await library.sql('UPDATE record SET is_suppressed = TRUE WHERE id = ?', [id]);
  expect(await tries()).toEqual([['titleId NOT_FOUND'], []]);
  const blank = `catalogConcernCreate(recordId: ${id}, input: { subject: " ", message: "${'x'.repeat(4001)}" })`;
  expect(await faults(admin, blank)).toEqual(['subject REQUIRED', 'message TOO_LONG']);
  await expect(library.sets('CatalogerEmails', 'a@example.org, nobody')).rejects.toThrow(/nobody/);
  succeeded(await does(admin, `recordDelete(id: ${id})`));
  expect(await library.count('tickets')).toBe(0);
});

it('tells the cataloguers, and the reporter of all but the notes among staff', async () => {
  await library.sets('CatalogerEmails', 'marc@example.org');
  const [cleo, id] = [await library.person(), await library.record('Tides')];
  succeeded(await library.edits(admin, cleo, { surname: 'Keen', email: 'cleo@example.org' }));
  succeeded(await does(cleo, `viewerCatalogConcernCreate(titleId: ${id}, ${CONCERN})`));
  expect((await mailTo('marc@example.org')).body).toMatch(
    /Keen has a concern about.*"Tides"[^]*Wrong \{\{year\}\}/,
  );
  expect((await mailTo('cleo@example.org')).body).toMatch(/Thank you[^]*It says 1999\./);

  const [concern] = await openOn(id);
  const outbox = new TestOutbox(library);
  expect(await replies(concern, 'message: " "')).toEqual(['message REQUIRED']);
  await replies(concern, 'message: "Between us."');
  const body = `[% PROCESS 'html_helpers.inc'; INCLUDE 'patron-title.inc' patron => ticket_update.ticket.reporter no_cardnumber => 1 %], [% INCLUDE 'biblio-title.inc' biblio = ticket_update.ticket.biblio link = 0 %]: [% ticket_update.message %]`;
  await outbox.withTemplate('TICKET_UPDATE', 'EMAIL', { syntax: 'KOHA', body }, async () => {
    await replies(concern, 'message: "Looking.", isForReporter: true');
    await library.settles();
  });
  await replies(concern, 'message: "Mended.", isForReporter: true, resolves: true');
  expect((await outbox.of(cleo)).map(({ code, body }) => [code, body]).slice(2)).toEqual([
    ['TICKET_UPDATE', 'Keen, Tides: Looking.'],
    ['TICKET_RESOLVE', expect.stringMatching(/dealt with.*"Tides"\.\s+Mended\./)],
  ]);
  expect([await openOn(id), await replies(concern, 'resolves: true')]).toEqual([[], ['RESOLVED']]);
  succeeded(await does(admin, `catalogConcernReopen(id: ${concern.id})`));
  expect(await openOn(id)).toEqual([concern]);

  const deletes = () =>
    admin.runsTool(
      `patronDeletionPreview(input: { selection: { codes: ["${cleo.cardNumber}"] } })`,
    );
  await admin.undoes(await deletes());
  expect(await library.count('ticket_updates')).toBe(3);
  await deletes();
  await admin.runsTool(`patronErasurePreview(input: { ids: [${cleo.id}] })`);
  for (const words of ['It says 1999', 'Mended.'])
    expect(await library.tablesHolding(words)).toEqual([]);
});
