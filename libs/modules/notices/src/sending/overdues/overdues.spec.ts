import { addDays, Clock, RequestContext } from '@carrel/core';
import { aLibrary, ERRORS, faultsIn, succeeded, TestDesk, TestOutbox } from '@carrel/testing';
import { OverdueRun } from './overdue-run';

const ctx = () => RequestContext.unrestricted();
const level = (delay, letterCode, restricts = false, transports = ['EMAIL']) => ({
  delay,
  letterCode,
  transports,
  restricts,
});
const LEVELS = [level(7, 'ODUE'), level(14, 'ODUE2', true), level(21, 'ODUE3')];

let library, desk, outbox, general;
beforeAll(async () => {
  library = await aLibrary();
  [desk, outbox] = [new TestDesk(library), new TestOutbox(library)];
  general = succeeded(await addsTrigger({ levels: LEVELS })).trigger;
});
afterAll(() => library.close());

function addsTrigger(input) {
  return library.admin.asks(
    `mutation ($input: OverdueTriggerInput!) { overdueTriggerCreate(input: $input) { trigger { id } ${ERRORS} } }`,
    { input },
  );
}

const run = () =>
  library.admin.asks('mutation { overdueTriggersRun { queued failed restricted } }');
const inDays = async (days) => addDays(await library.app.get(Clock).today(ctx()), days);
const reader = (input = {}) => library.patron({ email: 'reader@inkwell.example', ...input });
const restrictionsOf = async (patron) => {
  await outbox.of(patron);
  const { restrictions } = await library.admin.asks(
    `{ patron(id: ${patron.id}) { restrictions { type } } }`,
  );
  return restrictions.map(({ type }) => type);
};

async function late(patron, days, input = {}) {
  const item = await desk.item(input);
  const override = { codes: ['DUE_IN_THE_PAST', 'RESTRICTED'], reason: 'A test' };
  const loan = await desk.lends(patron, item, { dueOn: await inDays(-days), override });
  return { ...item, loan };
}

/** Each message as its level, code, transport and barcodes. */
async function noticesOf(patron) {
  return (await outbox.of(patron)).map(({ level, code, transport, body }) =>
    [level, code, transport, ...(body.match(/\bI\d+(?=\))/g) ?? [])].join(' '),
  );
}

it('sends each level once, in one message, however often and however many run it', async () => {
  const patron = await reader();
  const [a, b, c] = [await late(patron, 8), await late(patron, 7), await late(patron, 1)];
  const runs = await Promise.all([run(), run(), run()]);
  expect(runs.map(({ queued }) => queued).sort()).toEqual([0, 0, 1]);
  await library.passes({ days: 7 });
  await desk.night();
  await desk.night();
  expect(await noticesOf(patron)).toEqual([
    `1 ODUE EMAIL ${a.barcode} ${b.barcode}`,
    `2 ODUE2 EMAIL ${a.barcode} ${b.barcode}`,
    `1 ODUE EMAIL ${c.barcode}`,
  ]);
  expect(await restrictionsOf(patron)).toEqual(['OVERDUES']);
});

it('catches up with the highest level, and starts again for a new due date', async () => {
  const patron = await reader();
  const { barcode, loan } = await late(patron, 40);
  await run();
  expect([await noticesOf(patron), await restrictionsOf(patron)]).toEqual([
    [`3 ODUE3 EMAIL ${barcode}`],
    ['OVERDUES'],
  ]);
  const override = { codes: ['RESTRICTED'], reason: 'A test' };
  succeeded(await desk.renews(loan, { override }));
  await library.passes({ days: 21 + 7 });
  await run();
  expect((await noticesOf(patron))[1]).toBe(`1 ODUE EMAIL ${barcode}`);
});

it('leaves out what is returned or renewed before the letters are printed', async () => {
  const [some, all] = [await reader({ email: null }), await reader({ email: null })];
  const [returned, renewed, out] = [await late(some, 7), await late(some, 7), await late(some, 7)];
  const only = await late(all, 7);
  await run();
  for (const item of [returned, only]) await desk.checksIn(item);
  succeeded(await desk.renews(renewed.loan));
  const { count, content } = await outbox.collects('PRINT');
  expect([count, content.match(/\bI\d+(?=\))/g)]).toEqual([1, [out.barcode]]);
  expect(await noticesOf(some)).toEqual([`1 ODUE PRINT ${out.barcode}`]);
  expect(await outbox.of(all)).toMatchObject([{ state: 'CANCELLED' }]);
});

it('follows the trigger that fits best, and only for categories that ask', async () => {
  const dvds = succeeded(
    await addsTrigger({
      itemTypeCode: 'dvd',
      levels: [level(2, 'odue2', false, ['PRINT', 'EMAIL'])],
    }),
  ).trigger;
  succeeded(await addsTrigger({ categoryCode: 'J', levels: [] }));
  succeeded(
    await desk.does('patronCategoryUpdate(code: "ST", input: { getsOverdueNotices: false })'),
  );
  const [adult, junior, student] = [
    await reader({ surname: 'Bestfit' }),
    await reader({ categoryCode: 'J' }),
    await reader({ categoryCode: 'ST' }),
  ];
  const { barcode } = await late(adult, 2, { itemTypeCode: 'DVD' });
  for (const patron of [junior, student]) await late(patron, 9, { itemTypeCode: 'DVD' });
  await run();
  expect(await noticesOf(adult)).toEqual([`1 ODUE2 EMAIL ${barcode}`, `1 ODUE2 PRINT ${barcode}`]);
  expect([await noticesOf(junior), await noticesOf(student)]).toEqual([[], []]);
  expect(
    (
      await library.admin.asks(
        '{ overdueForecast(search: "bestfit") { nodes { triggers { id } } } }',
      )
    ).nodes,
  ).toEqual([{ triggers: [dvds] }]);
  expect(
    faultsIn(await addsTrigger({ categoryCode: 'j', levels: [level(1, 'CHECKOUT')] })),
  ).toEqual(['TAKEN', 'levels.0.letterCode NOT_FOUND']);
  expect(
    await library.sql(
      "SELECT delay2, letter2, debarred2 FROM overduerules WHERE categorycode = ''",
    ),
  ).toEqual([{ delay2: 14, letter2: 'ODUE2', debarred2: 1 }]);
});

it('forecasts each coming night, and remembers past ones', async () => {
  const patron = await reader({ surname: 'Foreseen', email: null });
  const { loan } = await late(patron, 7);
  const on = async (days) => {
    const page = await library.admin.asks(
      `{ overdueForecast(day: "${await inDays(days)}", search: "foreseen") {
        nodes { level letterCode transports restricts isDone loans { id } triggers { id } } } }`,
    );
    return page.nodes;
  };
  const entry = { transports: ['PRINT'], loans: [{ id: loan.id }], triggers: [general] };
  const first = { ...entry, level: 1, letterCode: 'ODUE', restricts: false };
  expect(await on(0)).toEqual([{ ...first, isDone: false }]);
  expect([await on(6), await on(8)]).toEqual([[], []]);
  expect(await on(7)).toEqual([
    { ...entry, level: 2, letterCode: 'ODUE2', restricts: true, isDone: false },
  ]);
  await run();
  await library.passes({ days: 1 });
  expect([await on(-1), await on(0)]).toEqual([[{ ...first, isDone: true }], []]);
});

it('uses up no level in a dry run, and runs for a later day as if it had come', async () => {
  const patron = await reader();
  const { barcode } = await late(patron, 7);
  const levelsOf = async (options) => {
    const messages = [];
    await library.app
      .get(OverdueRun)
      .run(ctx(), { ...options, onMessages: async (part) => messages.push(...part) });
    return messages.filter(({ patronId }) => patronId === Number(patron.id)).map((it) => it.level);
  };
  expect([await levelsOf({ isDryRun: true }), await outbox.of(patron)]).toEqual([[1], []]);
  const day = await inDays(7);
  const dated = { syntax: 'KOHA', is_html: 0, subject: '[% today.substr(0, 10) %]' };
  const body = '<<today | dateonly>> <item>(<<items.barcode>>)</item>';
  await outbox.withTemplate('ODUE2', 'EMAIL', { ...dated, body }, async () => {
    expect([await levelsOf({ day }), await levelsOf({ day })]).toEqual([[2], []]);
  });
  expect(await outbox.of(patron)).toMatchObject([
    {
      state: 'PENDING',
      subject: day,
      body: expect.stringContaining(day.slice(5).replace('-', '/')),
    },
  ]);
  expect(await restrictionsOf(patron)).toEqual(['OVERDUES']);
  await run();
  await library.passes({ days: 7 });
  await run();
  expect(await noticesOf(patron)).toEqual([`2 ODUE2 EMAIL ${barcode}`]);
});

it.each([
  ['no', [1, 1]],
  ['when_no_overdue', [1, 0]],
  ['when_no_overdue_causing_debarment', [0, 0]],
])('lifts a restriction under AutoRemoveOverduesRestrictions = %s', async (setting, expected) => {
  await library.sets('AutoRemoveOverduesRestrictions', setting);
  const patron = await reader();
  const items = [await late(patron, 14), await late(patron, 2)];
  await run();
  succeeded(await desk.does(`patronAddRestriction(id: ${patron.id}, input: { comment: "Noisy" })`));
  await desk.night();
  expect((await restrictionsOf(patron)).sort()).toEqual(['MANUAL', 'OVERDUES']);
  const left = [];
  for (const item of items) {
    await desk.checksIn(item);
    left.push((await restrictionsOf(patron)).length - 1);
  }
  expect(left).toEqual(expected);
});

it('forgets the levels of a loan that is anonymised', async () => {
  const patron = await reader();
  const item = await late(patron, 7);
  await run();
  await desk.checksIn(item);
  await library.passes({ days: 1 });
  await library.admin.runsTool(`historyAnonymisationPreview(before: "${await inDays(0)}")`);
  expect(await outbox.of(patron)).toEqual([]);
  expect(await library.count(`overdue_step WHERE loan_id = ${item.loan.id}`)).toBe(0);
});

it('counts only open days under OverdueNoticeCalendar', async () => {
  await library.sets('OverdueNoticeCalendar', '1');
  await library.sql("INSERT INTO closure (kind, weekday, title) VALUES ('WEEKLY', 0, 'Sundays')");
  await library.goesTo('2027-06-09T12:00Z');
  const patron = await reader();
  await late(patron, 7);
  await run();
  expect(await noticesOf(patron)).toEqual([]);
  await library.passes({ days: 1 });
  await run();
  expect(await noticesOf(patron)).toHaveLength(1);
});
