import { Housekeeping, Worker } from '@carrel/core';
import { Delivery } from '@carrel/notices';
import { aLibrary, aMailServer, ERRORS, faultsIn, succeeded, until } from '@carrel/testing';
import { mkdtempSync, rmSync, utimesSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { TaskTimer } from './runs/task-timer';

const dir = mkdtempSync(join(tmpdir(), 'carrel-imports-'));
const SCHEDULES_REPORTS = ['tools.schedule_tasks', 'reports.execute_reports'];

let library, admin, mail, reportId;
beforeAll(async () => {
  mail = await aMailServer();
  const folders = { importFolders: [{ label: 'Registry', path: dir }] };
  ({ admin } = library = await aLibrary({ smtpUrl: mail.url, folders }));
  await library.sql("UPDATE library SET email = 'library@example.org'");
  await library.patron({ surname: '<b>Quillfeather</b>' });
  const sql = "SELECT surname, <<Since|date>> AS since FROM borrowers WHERE surname LIKE '%Quill%'";
  const saved = await admin.asks(
    `mutation { reportCreate(input: { name: "Quills", sql: "${sql}" }) { report { id } } }`,
  );
  reportId = saved.report.id;
});
afterEach(() => library.sql('DELETE FROM scheduled_task'));
afterAll(async () => {
  await library.close();
  await mail.close();
  rmSync(dir, { recursive: true });
});

let addresses = 0;
const TASK = `task { id recipients nextRunAt } ${ERRORS}`;
const tries = (input = {}, client = admin, kind = 'REPORT') =>
  client.asks(
    `mutation ($input: ScheduledTaskInput!) { scheduledTaskCreate(kind: ${kind}, input: $input) { ${TASK} } }`,
    {
      input: {
        ...{ name: 'Morning', recurrence: 'DAILY', time: '6:00', reportId, answers: ['today-7'] },
        ...{ recipients: [`to${++addresses}@example.org`], ...input },
      },
    },
  );
const schedules = async (...args) => succeeded(await tries(...args)).task;
const does = (call, client = admin) => client.asks(`mutation { ${call} { ${ERRORS} } }`);
const nextRunOf = async ({ id }) =>
  (await admin.asks(`{ scheduledTask(id: ${id}) { nextRunAt } }`)).nextRunAt;
const looksAtClock = () => library.app.get(TaskTimer).startDue();

async function runsOf({ id }) {
  await until(async () => (await library.count("task_run WHERE outcome = 'RUNNING'")) === 0);
  const page = await admin.asks(
    `{ taskRuns(filter: { taskId: { eq: ${id} } }) { nodes { outcome detail resultId batch { id state } } } }`,
  );
  return page.nodes;
}
async function runsNow(task) {
  succeeded(await does(`scheduledTaskRun(id: ${task.id})`));
  return (await runsOf(task))[0];
}
async function messagesOf({ recipients }) {
  await library.app.get(Delivery).sendDue('EMAIL');
  await until(async () => (await library.count("message WHERE state = 'SENDING'")) === 0);
  return library.sql(
    'SELECT state, cause FROM message WHERE to_address = ? ORDER BY id',
    recipients,
  );
}
async function mailsOf(task) {
  await messagesOf(task);
  return mail.mailsTo(task.recipients[0]);
}

describe('a scheduled report', () => {
  test('fires once for racing workers and missed days, and leaves no rows in the outbox', async () => {
    const task = await schedules();
    expect(task.nextRunAt).toBe('2027-03-02T06:00:00.000Z');
    await library.goesTo('2027-03-02T05:59:00Z');
    await looksAtClock();
    expect(await runsOf(task)).toEqual([]);

    await library.goesTo('2027-03-10T09:00:00Z');
    await Promise.all([1, 2, 3, 4, 5].map(looksAtClock));
    expect(await runsOf(task)).toMatchObject([{ outcome: 'DONE' }]);
    expect(await nextRunOf(task)).toBe('2027-03-11T06:00:00.000Z');
    const [{ body }, ...more] = await mailsOf(task);
    expect(more).toEqual([]);
    expect(body).toContain('<td>&lt;b&gt;Quillfeather&lt;/b&gt;</td><td>2027-03-03</td>');
    expect(body).toContain('filename=Quills.csv');
    expect(await library.tablesHolding('Quillfeather')).not.toContain('message');
    expect(faultsIn(await does(`reportDelete(id: ${reportId})`))).toEqual(['IN_USE']);
  });

  test('follows the time zone, skips a pause, and ends if it was for once', async () => {
    const paused = await schedules();
    const once = await schedules({ recurrence: 'ONCE', date: '2027-03-12' });
    await library.sets('TimeZone', 'Europe/Berlin');
    expect(await nextRunOf(once)).toBe('2027-03-12T05:00:00.000Z');
    await library.sets('TimeZone', 'UTC');
    await does(`scheduledTaskSetPaused(id: ${paused.id}, isPaused: true)`);
    await library.goesTo('2027-03-13T09:00:00Z');
    await looksAtClock();
    await does(`scheduledTaskSetPaused(id: ${paused.id}, isPaused: false)`);
    await looksAtClock();
    expect([(await runsOf(once)).length, await nextRunOf(once)]).toEqual([1, null]);
    expect([await runsOf(paused), await nextRunOf(paused)]).toEqual([
      [],
      '2027-03-14T06:00:00.000Z',
    ]);
  });

  test.each([
    [{ time: '25:00' }, 'time INVALID'],
    [{ time: null }, 'time REQUIRED'],
    [{ recurrence: 'ONCE', date: '2020-01-01' }, 'date PAST'],
    [{ recurrence: 'WEEKLY' }, 'weekdays INVALID'],
    [{ recurrence: 'MONTHLY', dayOfMonth: 32 }, 'dayOfMonth INVALID'],
    [{ recipients: ['a@example.org\nBcc: b@example.org'] }, 'recipients INVALID'],
    [{ answers: ['soon'] }, 'answers.0 INVALID'],
    [{ reportId: '9999' }, 'reportId NOT_FOUND'],
    [{ delivery: 'LINK' }, 'delivery INVALID'],
  ])('refuses %j', async (input, fault) => {
    expect(faultsIn(await tries(input))).toEqual([fault]);
  });

  test('can be a link, whose result needs sign-in and lasts a week', async () => {
    await library.sets('OPACBaseURL', 'https://library.example');
    const task = await schedules({ delivery: 'LINK' });
    const { resultId } = await runsNow(task);
    const [{ body }] = await mailsOf(task);
    expect(body).toContain(`https://library.example/staff/reports/${reportId}?result=${resultId}`);
    expect(body).not.toMatch(/Quillfeather|filename/);
    const file = `/reports/results/${resultId}.csv`;
    expect((await library.visitor().fetch(file)).status).toBe(401);
    await library.passes({ days: 6 });
    expect(await admin.downloads(file)).toContain('Quillfeather');
  });

  test('is tried again by the outbox, but not after an erasure', async () => {
    const [kept, erased] = [await schedules({ delivery: 'XLSX' }), await schedules()];
    const putsOff = async (task) => {
      mail.refusals.set(task.recipients[0], { responseCode: 451, message: 'Later' });
      await runsNow(task);
      expect(await messagesOf(task)).toMatchObject([{ state: 'PENDING' }]);
      mail.refusals.clear();
    };
    await putsOff(kept);
    await library.passes({ hours: 1 });
    expect((await mailsOf(kept))[0].body).toContain('filename=Quills.xlsx');

    await putsOff(erased);
    await erases(await library.patron());
    await library.passes({ hours: 1 });
    expect(await messagesOf(erased)).toEqual([
      { state: 'FAILED', cause: expect.stringContaining('no longer kept') },
    ]);
  });

  test("runs with its owner's present permissions, until someone takes it over", async () => {
    const owner = await library.person({ may: SCHEDULES_REPORTS });
    const task = await schedules({}, owner);
    await library.grants(admin, owner, ['catalogue', 'tools.schedule_tasks']);
    expect(await runsNow(task)).toMatchObject({
      outcome: 'FAILED',
      detail: expect.stringContaining('reports.execute_reports'),
    });
    expect((await mailsOf(task))[0].headers).toContain('Subject: Failed: Morning');

    const takeover = `scheduledTaskUpdate(id: ${task.id}, input: { recipients: ["me@example.org"] })`;
    for (const call of [takeover, `scheduledTaskRun(id: ${task.id})`])
      await expect(does(call, owner)).rejects.toThrow('FORBIDDEN');
    for (const list of ['scheduledTasks', 'taskRuns'])
      expect(await owner.asks(`{ ${list} { totalCount } }`)).toEqual({ totalCount: 0 });

    await library.grants(admin, owner, []);
    await erases(owner);
    expect((await runsNow(task)).detail).toContain('owner has been deleted');
    succeeded(await does(takeover));
    expect((await runsNow(task)).outcome).toBe('DONE');
  });
});

async function erases({ id, cardNumber }) {
  await admin.runsTool(`patronDeletionPreview(input: { selection: { codes: ["${cardNumber}"] } })`);
  await admin.runsTool(`patronErasurePreview(input: { ids: [${id}] })`);
}

describe('a scheduled import', () => {
  const drops = (name, cards, at) => {
    const rows = cards.map((card) => `${card},Student`);
    writeFileSync(join(dir, name), ['cardnumber,Family', ...rows].join('\n'));
    utimesSync(join(dir, name), new Date(at), new Date(at));
  };
  const schedulesImport = (filePattern, maxChangePercent) =>
    schedules(
      {
        ...{ folder: 'Registry', mappingName: 'Registry', filePattern, maxChangePercent },
        ...{ defaultLibraryCode: 'CPL', defaultCategoryCode: 'PT' },
      },
      admin,
      'PATRON_IMPORT',
    );
  const cards = async (prefix) =>
    Object.keys(await library.exported()).filter((card) => card.startsWith(prefix));

  beforeAll(async () => {
    await library.goesTo('2027-04-01T12:00:00Z');
    const input =
      '{ name: "Registry", columns: [{ header: "Family", target: "surname" }], values: [] }';
    succeeded(await does(`patronImportMappingSave(input: ${input})`));
  });

  test('takes the newest whole file once, as a batch that can be undone', async () => {
    const task = await schedulesImport('a-*', 100);
    expect((await runsNow(task)).detail).toContain('No file');
    drops('a-9.csv', ['A-OLD'], '2027-03-01');
    drops('a-1.csv', ['A-NEW'], '2027-04-02T05:59:50Z');
    drops('a-2.csv.part', ['A-PART'], '2027-04-02T06:00:00Z');
    await library.goesTo('2027-04-02T06:00:00Z');
    await looksAtClock();
    expect((await runsOf(task))[0].detail).toContain('still be being written');

    await library.goesTo('2027-04-02T06:05:00Z');
    await looksAtClock();
    const [run] = await runsOf(task);
    expect(run).toMatchObject({ outcome: 'DONE', detail: 'a-1.csv: 1 created.' });
    expect(await cards('A-')).toEqual(['A-NEW']);
    await admin.undoes(run.batch);
    expect(await runsNow(task)).toMatchObject({ outcome: 'SKIPPED', batch: null });
    expect(await cards('A-')).toEqual([]);
  });

  test('waits for a person if it would change too many, and asks again once that has lapsed', async () => {
    const task = await schedulesImport('b.csv', 10);
    await does(`scheduledTaskSetPaused(id: ${task.id}, isPaused: true)`);
    drops('b.csv', ['B-1', 'B-2'], '2027-04-01');
    const held = await runsNow(task);
    expect(held).toMatchObject({ outcome: 'HELD', batch: { state: 'PREVIEWED' } });
    expect((await mailsOf(task))[0].body).toContain(`/staff/batches/${held.batch.id}`);
    expect((await runsNow(task)).outcome).toBe('SKIPPED');

    await library.passes({ hours: 25 });
    await library.app.get(Housekeeping).run();
    await does(`scheduledTaskSetPaused(id: ${task.id}, isPaused: false)`);
    await library.passes({ days: 1 });
    await looksAtClock();
    const [again] = await runsOf(task);
    expect([again.outcome, await cards('B-')]).toEqual(['HELD', []]);

    drops('b.csv', ['B-1', 'B-3'], '2027-04-02');
    const newer = await runsNow(task);
    expect((await runsOf(task))[1].batch).toEqual({ id: again.batch.id, state: 'DISCARDED' });
    await admin.applies(newer.batch);
    expect(await cards('B-')).toEqual(['B-1', 'B-3']);
  });

  test('reads only from a named folder', async () => {
    const payload = await tries({ folder: dir, filePattern: '../*' }, admin, 'PATRON_IMPORT');
    expect(faultsIn(payload)).toEqual(['folder NOT_FOUND', 'filePattern INVALID']);
  });
});

test('a nightly job runs when asked, and shows its last run', async () => {
  await library.goesTo('2027-05-01T12:00:00Z');
  const job = async () =>
    (await admin.asks('{ nightlyJobs(search: "fines") { nodes { lastRunAt changed isRunning } } }'))
      .nodes[0];
  succeeded(await does('nightlyJobRun(name: "finesChanged")'));
  library.app.get(Worker).sweep();
  await until(async () => !(await job()).isRunning);
  expect(await job()).toMatchObject({ lastRunAt: '2027-05-01T12:00:00.000Z', changed: 0 });
  expect(faultsIn(await does('nightlyJobRun(name: "nothing")'))).toEqual(['name NOT_FOUND']);
});
