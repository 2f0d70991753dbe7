import { aLibrary, ERRORS, faultsIn, succeeded } from '@carrel/testing';

let library, admin;
beforeAll(async () => ({ admin } = library = await aLibrary()));
afterAll(() => library.close());
afterEach(() => library.sql('DELETE FROM closure'));

const closes = (input) =>
  admin.asks(
    `mutation ($input: ClosureInput!) { closureCreate(input: $input) { closure { id } ${ERRORS} } }`,
    { input: { title: 'Closed', libraryCode: 'CPL', ...input } },
  );

async function closedDays(code, from, to) {
  const days = await admin.asks(
    `{ calendarDays(libraryCode: "${code}", from: "${from}", to: "${to}") { date isOpen } }`,
  );
  return days.filter(({ isOpen }) => !isOpen).map(({ date }) => date);
}

const event = (...lines) => ['BEGIN:VEVENT', ...lines, 'END:VEVENT'];
const aFile = (...events) =>
  ['BEGIN:VCALENDAR', 'VERSION:2.0', ...events.flat(), 'END:VCALENDAR', ''].join('\r\n');

async function previews(file, input = { libraryCode: 'cpl' }) {
  const uploadId = await admin.uploads(file, 'holidays.ics');
  const query = `mutation ($input: CalendarImportInput!) { calendarImportPreview(uploadId: ${uploadId}, input: $input) { batch { id } ${ERRORS} } }`;
  return admin.waitsFor(succeeded(await admin.asks(query, { input })).batch);
}

it('closes one library or all, makes exceptions, and can be edited', async () => {
  await closes({ kind: 'WEEKLY', weekday: 0, libraryCode: null });
  const { closure } = await closes({
    kind: 'DATES',
    startsOn: '2027-03-02',
    endsOn: '2027-03-03',
    libraryCode: 'cpl',
  });
  await closes({ kind: 'OPEN', startsOn: '2027-03-10', endsOn: '2027-03-16' });
  expect(await closedDays('CPL', '2027-03-01', '2027-03-21')).toEqual([
    '2027-03-02',
    '2027-03-03',
    '2027-03-07',
    '2027-03-21',
  ]);
  expect(await closedDays('MPL', '2027-03-01', '2027-03-15')).toEqual(['2027-03-07', '2027-03-14']);
  expect([
    await library.count("special_holidays WHERE branchcode = 'CPL' AND NOT isexception"),
    await library.count('repeatable_holidays'),
  ]).toEqual([2, 3]);

  const edited = await admin.asks(
    `mutation { closureUpdate(id: ${closure.id}, input: { kind: EASTER, daysAfterEaster: -2 }) { closure { startsOn } } }`,
  );
  expect([edited.closure.startsOn, await closedDays('CPL', '2027-03-22', '2027-03-27')]).toEqual([
    null,
    ['2027-03-26'],
  ]);
});

it.each([
  [{}, ['kind REQUIRED']],
  [{ kind: 'DATES' }, ['startsOn REQUIRED']],
  [{ kind: 'DATES', startsOn: '2027-03-02', endsOn: '2027-03-01' }, ['endsOn INVALID']],
  [{ kind: 'YEARLY', startsOn: '2027-03-02', endsOn: '2028-06-01' }, ['endsOn INVALID']],
  [
    { kind: 'NTH_WEEKDAY', nth: 0, weekday: 7 },
    ['nth INVALID', 'weekday INVALID', 'month REQUIRED'],
  ],
  [{ kind: 'WEEKLY', weekday: 1, libraryCode: 'NOPE' }, ['libraryCode NOT_FOUND']],
  [{ kind: 'YEARLY', startsOn: '2030-12-25' }, ['TAKEN']],
])('refuses %j', async (input, faults) => {
  await closes({ kind: 'YEARLY', startsOn: '2027-12-25' });
  expect(faultsIn(await closes(input))).toEqual(faults);
});

it('copies to another library once, and undo keeps a copy that was edited since', async () => {
  for (const weekday of [0, 6]) await closes({ kind: 'WEEKLY', weekday });
  const copies = async () => {
    const { batch } = await admin.asks(
      'mutation { calendarCopyPreview(fromLibraryCode: "CPL", toLibraryCode: "MPL") { batch { id } } }',
    );
    return admin.applies(await admin.waitsFor(batch));
  };
  const batch = await copies();
  expect([batch.counts.created, (await copies()).counts.unchanged]).toEqual([2, 2]);
  const [sundays] = await admin.readsRows(batch);
  await admin.asks(
    `mutation { closureUpdate(id: ${sundays.subjectId}, input: { description: "Ours now" }) { ${ERRORS} } }`,
  );
  const undo = await admin.undoes(batch);
  expect([undo.counts.skipped, await closedDays('MPL', '2027-03-01', '2027-03-07')]).toEqual([
    1,
    ['2027-03-07'],
  ]);
  await admin.undoes(undo);
  expect(await closedDays('MPL', '2027-03-01', '2027-03-07')).toEqual(['2027-03-06', '2027-03-07']);
});

describe('importing iCalendar', () => {
  it.each([
    ['a day', ['DTSTART;VALUE=DATE:20270310'], ['2027-03-10']],
    ['a day that does not say it is one', ['DTSTART:20270310', 'DTEND:20270311'], ['2027-03-10']],
    [
      'a range, without its end',
      ['DTSTART;VALUE=DATE:20270310', 'DTEND;VALUE=DATE:20270312'],
      ['2027-03-10', '2027-03-11'],
    ],
    ['a duration', ['DTSTART;VALUE=DATE:20270310', 'DURATION:P2D'], ['2027-03-10', '2027-03-11']],
    [
      'midnight to midnight',
      ['DTSTART;TZID=Europe/Berlin:20270310T000000', 'DTEND;TZID=Europe/Berlin:20270311T000000'],
      ['2027-03-10'],
    ],
    [
      'every year',
      ['DTSTART;VALUE=DATE:20011225', 'RRULE:FREQ=YEARLY'],
      ['2027-12-25', '2028-12-25'],
    ],
    [
      'every year from a later one',
      ['DTSTART;VALUE=DATE:20281225', 'RRULE:FREQ=YEARLY'],
      ['2028-12-25'],
    ],
    [
      'a fourth Thursday',
      ['DTSTART;VALUE=DATE:20261126', 'RRULE:FREQ=YEARLY;BYMONTH=11;BYDAY=4TH'],
      ['2027-11-25', '2028-11-23'],
    ],
    [
      'weekends',
      ['DTSTART;VALUE=DATE:20281223', 'RRULE:FREQ=WEEKLY;BYDAY=SA,SU'],
      ['2028-12-23', '2028-12-24', '2028-12-30', '2028-12-31'],
    ],
    [
      'a count, less a day',
      [
        'DTSTART;VALUE=DATE:20270301',
        'RRULE:FREQ=WEEKLY;INTERVAL=2;COUNT=3',
        'EXDATE;VALUE=DATE:20270315',
      ],
      ['2027-03-01', '2027-03-29'],
    ],
    [
      'no excluded day',
      [
        'DTSTART;VALUE=DATE:20270301',
        'RRULE:FREQ=WEEKLY;COUNT=2',
        'EXDATE;VALUE=DATE:20270302,20270303,20270308',
      ],
      ['2027-03-01'],
    ],
    [
      '29 February only in leap years',
      ['DTSTART;VALUE=DATE:20240229', 'RRULE:FREQ=YEARLY;UNTIL=20281231'],
      ['2028-02-29'],
    ],
    [
      'every other year',
      ['DTSTART;VALUE=DATE:20250601', 'RRULE:FREQ=YEARLY;INTERVAL=2'],
      ['2027-06-01'],
    ],
    [
      'listed days',
      ['DTSTART;VALUE=DATE:20270326', 'RDATE;VALUE=DATE:20280414'],
      ['2027-03-26', '2028-04-14'],
    ],
  ])('closes %s', async (_name, lines, expected) => {
    await admin.applies(await previews(aFile(event('SUMMARY:Closed', ...lines))));
    expect(await closedDays('CPL', '2027-01-01', '2028-12-31')).toEqual(expected);
  });

  it('adds days that look known but are open: before a rule begins, or under an exception', async () => {
    await closes({ kind: 'WEEKLY', weekday: 1, notBefore: '2028-01-03' });
    await closes({ kind: 'DATES', startsOn: '2027-03-03', libraryCode: null });
    await closes({ kind: 'OPEN', startsOn: '2027-03-02', endsOn: '2027-03-04' });
    const file = aFile(
      event('DTSTART;VALUE=DATE:20270104', 'RRULE:FREQ=WEEKLY'),
      event('DTSTART;VALUE=DATE:20270303'),
    );
    await admin.applies(await previews(file));
    expect(await closedDays('CPL', '2027-03-01', '2027-03-07')).toEqual([
      '2027-03-01',
      '2027-03-03',
    ]);
  });

  it('follows an occurrence that was moved', async () => {
    const file = aFile(
      event('UID:a', 'DTSTART;VALUE=DATE:20270501', 'RRULE:FREQ=YEARLY'),
      event('UID:a', 'RECURRENCE-ID;VALUE=DATE:20270501', 'DTSTART;VALUE=DATE:20270503'),
    );
    await admin.applies(await previews(file));
    expect(await closedDays('CPL', '2027-01-01', '2028-12-31')).toEqual([
      '2027-05-03',
      '2028-05-01',
    ]);
  });

  const mixed = aFile(
    event('SUMMARY:Fête\\, locale', 'DTSTART;VALUE=DATE:20270714'),
    event('SUMMARY:Meeting', 'DTSTART:20270715T140000', 'DTEND:20270715T150000'),
    event('SUMMARY:Off', 'DTSTART;VALUE=DATE:20270716', 'STATUS:CANCELLED'),
    event('SUMMARY:No such day', 'DTSTART;VALUE=DATE:20270230'),
    event(
      'SUMMARY:Never',
      'DTSTART;VALUE=DATE:20270101',
      'RRULE:FREQ=DAILY;BYMONTH=2;BYMONTHDAY=30',
    ),
    event('SUMMARY:Damaged', 'no colon here'),
  );

  it('gives each event an outcome, and adds nothing the second time', async () => {
    const batch = await admin.applies(await previews(Buffer.from(mixed, 'latin1')));
    expect(
      (await admin.readsRows(batch)).map(({ line, outcome, label }) => [line, outcome, label]),
    ).toEqual([
      [3, 'CREATED', 'Fête, locale: 2027-07-14'],
      [7, 'SKIPPED', 'Meeting'],
      [12, 'SKIPPED', 'Off'],
      [17, 'FAILED', 'No such day'],
      [21, 'FAILED', 'Never'],
      [26, 'FAILED', 'Damaged'],
    ]);
    expect((await previews(mixed)).counts).toMatchObject({ created: 0, unchanged: 1 });
    await admin.undoes(batch);
    expect(await library.count('closure')).toBe(0);
  });

  it('takes only the chosen events, for all libraries', async () => {
    const { events } = await admin.asks(
      `{ calendarFileEvents(uploadId: ${await admin.uploads(mixed)}) { events { line title days isAllDay } } }`,
    );
    expect(events[1]).toEqual({ line: 7, title: 'Meeting', days: '2027-07-15', isAllDay: false });
    await admin.applies(await previews(mixed, { lines: [7] }));
    expect(await closedDays('FPL', '2027-07-01', '2027-07-31')).toEqual(['2027-07-15']);
  });

  it('refuses a file that is no calendar', async () => {
    expect((await previews('date,title\n')).refusal.code).toBe('UNSUPPORTED_FILE');
  });
});

it("has a public feed that gives another library the same days, and none of staff's notes", async () => {
  await closes({ kind: 'WEEKLY', weekday: 0, description: 'Alarm code 1234' });
  await closes({
    kind: 'YEARLY',
    startsOn: '2027-12-24',
    endsOn: '2028-01-01',
    title: 'Winter;\r\nBEGIN:VEVENT',
  });
  await closes({ kind: 'OPEN', startsOn: '2027-03-07' });
  const feed = await library.visitor().downloads('/calendar/CPL.ics');
  expect(feed).not.toContain('Alarm');
  expect((await admin.applies(await previews(feed, { libraryCode: 'MPL' }))).counts.failed).toBe(0);
  expect(await closedDays('MPL', '2027-03-01', '2029-02-28')).toEqual(
    await closedDays('CPL', '2027-03-01', '2029-02-28'),
  );
  expect((await library.visitor().fetch('/calendar/NOPE.ics')).status).toBe(404);
});
