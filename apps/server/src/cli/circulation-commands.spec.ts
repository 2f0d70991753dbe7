import { aDemoDatabase, Client, dayFromNow, runCarrel, startCarrel } from '@carrel/testing';

let settings, server, admin;
beforeAll(async () => {
  settings = await aDemoDatabase();
  // No worker, whose first night would meet the loans half extended.
  server = await startCarrel(settings, ['--role', 'web']);
  admin = await Client.asAdmin(server.url);
});
afterAll(() => server.stop());

async function carrel(...args) {
  const { status, stdout, stderr } = await runCarrel(settings, [...args, '--json']);
  return { status, stderr, json: stdout && JSON.parse(stdout) };
}

const EXTEND = ['loans', 'extend', '--due-from', '2000-01-01', '--due-to', '2999-01-01'];
const dueDates = async () =>
  (
    await admin.asks(
      '{ loans(limit: 1000, sort: { field: CHECKED_OUT_AT }, filter: { isOpen: true, libraryCode: { eq: "MPL" } }) { nodes { dueAt } } }',
    )
  ).nodes;

it("extends the demo's loans at one library, and undoes that", async () => {
  const before = await dueDates();
  expect(before.length).toBeGreaterThan(3);
  const { status, json } = await carrel(...EXTEND, '--library', 'MPL', '--days', '14');
  expect([status, json.updated]).toEqual([0, before.length]);
  expect((await dueDates()).filter(({ dueAt }, index) => dueAt <= before[index].dueAt)).toEqual([]);
  await carrel('batch', 'undo', json.batch);
  expect(await dueDates()).toEqual(before);
});

it('refuses an unknown library, and a call with no new date', async () => {
  expect(await carrel(...EXTEND, '--library', 'NOPE', '--days', '1')).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/no library "NOPE"/),
  });
  expect(await carrel(...EXTEND)).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/--days or --to/),
  });
});

it("finds the night's work already done", async () => {
  expect((await carrel('nightly')).json).toMatchObject({
    holdsExpired: 0,
    loansRenewed: 0,
    finesChanged: 0,
  });
});

it("lists the demo's overdue notices for a later day, and each of them once", async () => {
  const date = dayFromNow(40);
  const dry = await carrel('notices', 'overdue', '--date', date, '--dry-run');
  expect(dry.json.messages).toContainEqual({
    cardnumber: expect.stringMatching(/^23/),
    level: 3,
    transport: 'print',
    subject: expect.stringContaining('overdue'),
    body: expect.stringContaining('long overdue'),
  });
  const real = await carrel('notices', 'overdue', '--date', date);
  expect([real.json, real.stderr]).toEqual([
    dry.json,
    expect.stringMatching(/yet to come.*Queued: [1-9]/s),
  ]);
  expect((await carrel('notices', 'overdue', '--date', date)).json).toEqual({ messages: [] });
});
