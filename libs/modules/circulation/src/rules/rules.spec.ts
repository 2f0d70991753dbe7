import { ClosureKind, OpenDays } from '@carrel/calendar';
import { addDays, decimalOf, HOUR, Zone } from '@carrel/core';
import { seeded } from '@carrel/testing';
import { dueDate, dueInstant } from './due-dates';
import { fineFor } from './fine-rules';
import { RuleBook } from './rule-book';

const weekly = (weekday) => ({ kind: ClosureKind.WEEKLY, weekday });
const closed = (startsOn, endsOn = startsOn) => ({ kind: ClosureKind.DATES, startsOn, endsOn });
const TERMS = {
  unit: 'DAYS',
  fine: '0.10',
  fineInterval: 1,
  chargesAtStart: false,
  graceLength: 0,
  fineCap: null,
};
const london = Zone.named('Europe/London');

it.each([
  // 2027-03-01 is a Monday. The library is closed on Sundays and on Monday the 15th.
  ['Days', '2027-03-01', 14, '2027-03-15'],
  ['Datedue', '2027-03-01', 13, '2027-03-16'],
  ['Calendar', '2027-03-01', 14, '2027-03-18'],
  ['Calendar', '2027-03-07', 0, '2027-03-08'],
  ['Dayweek', '2027-03-01', 14, '2027-03-22'],
  ['Dayweek', '2027-03-02', 13, '2027-03-16'],
  ['Dayweek', '2027-02-28', 7, '2027-03-08'],
])('under %s, a loan on %s of %i days is due on %s', (mode, from, days, expected) => {
  expect(dueDate(from, days, mode, new OpenDays([weekly(0), closed('2027-03-15')]))).toBe(expected);
});

it.each(['Datedue', 'Calendar', 'Dayweek'])(
  'under %s, a library that never opens gives no due date',
  (mode) => {
    expect(
      dueDate('2027-03-01', 7, mode, new OpenDays([0, 1, 2, 3, 4, 5, 6].map(weekly))),
    ).toBeNull();
  },
);

it.each([
  [
    'counts real hours over a change of the clocks',
    '2027-03-27T23:30:00Z',
    3,
    [],
    '2027-03-28T02:30:00.000Z',
  ],
  [
    'keeps its time of day when it moves off a closed day',
    '2027-03-26T15:00:00Z',
    24,
    [closed('2027-03-27', '2027-03-28')],
    '2027-03-29T14:00:00.000Z',
  ],
])('an hourly loan %s', (_name, from, hours, closures, expected) => {
  const days = { openDays: new OpenDays(closures), mode: 'Datedue', zone: london };
  expect(dueInstant(new Date(from), hours, 'HOURS', days).toISOString()).toBe(expected);
});

it.each([
  ['three days', '2027-03-04T12:00Z', {}, '0.30'],
  ['the last seconds of the due day', '2027-03-01T23:59:30Z', {}, '0.00'],
  ['only open days', '2027-03-09T12:00Z', {}, '0.70'],
  ['within the grace period', '2027-03-04T12:00Z', { graceLength: 3 }, '0.00'],
  ['past it', '2027-03-05T12:00Z', { graceLength: 3 }, '0.40'],
  ['part of an interval', '2027-03-04T12:00Z', { fineInterval: 2 }, '0.10'],
  [
    'part of one that is charged at its start',
    '2027-03-04T12:00Z',
    { fineInterval: 2, chargesAtStart: true },
    '0.20',
  ],
  ['up to the cap', '2027-05-01T12:00Z', { fineCap: '1.05' }, '1.05'],
  ['with a cap of nothing', '2027-03-04T12:00Z', { fineCap: '0.00' }, '0.30'],
  ['two and a half hours', '2027-03-02T02:29Z', { unit: 'HOURS' }, '0.20'],
  ['hours, less those of a closed day', '2027-03-08T00:59Z', { unit: 'HOURS' }, '12.10'],
])('the fine for %s', (_name, until, terms, expected) => {
  const settings = { zone: london, openDays: new OpenDays([weekly(0)]), includesGrace: true };
  expect(
    decimalOf(
      fineFor(new Date('2027-03-01T23:59Z'), new Date(until), { ...TERMS, ...terms }, settings),
    ),
  ).toBe(expected);
});

describe.each(['Europe/London', 'America/Santiago', 'Australia/Lord_Howe', 'Asia/Kolkata'])(
  'in %s, for any calendar',
  (name) => {
    const zone = Zone.named(name);
    const wallClock = new Intl.DateTimeFormat('sv', {
      timeZone: name,
      dateStyle: 'short',
      timeStyle: 'short',
    });
    const random = seeded(name);
    const cases = Array.from({ length: 300 }, () => {
      const from = new Date(Date.parse('2027-01-01') + random(365 * 24 * 60) * 60_000);
      const near = () => addDays(zone.dateOf(from), random(60));
      const openDays = new OpenDays([
        weekly(random(7)),
        weekly(random(7)),
        closed(near()),
        closed(near(), near()),
      ]);
      return {
        from,
        openDays,
        days: random(60),
        mode: ['Datedue', 'Calendar', 'Dayweek'][random(3)],
      };
    });

    it('a day loan ends at 23:59 on an open day, no sooner than its length', () => {
      for (const { from, openDays, days, mode } of cases) {
        const [date, time] = wallClock
          .format(dueInstant(from, days, 'DAYS', { openDays, mode, zone }))
          .split(' ');
        const start = wallClock.format(from).slice(0, 10);
        expect([time, openDays.isOpen(date), date >= addDays(start, days)]).toEqual([
          '23:59',
          true,
          true,
        ]);
        if (mode === 'Calendar' && days > 0) expect(openDays.countOpen(start, date)).toBe(days);
      }
    });

    it('a fine grows by one day at each midnight, and never shrinks', () => {
      for (const { from, openDays, days } of cases.slice(0, 100)) {
        const dueOn = zone.dateOf(from);
        const dueAt = zone.instantOf(dueOn, '23:59');
        const fineAt = (until, open) =>
          fineFor(
            dueAt,
            until,
            { ...TERMS, fine: '1' },
            { zone, openDays: open, includesGrace: true },
          );
        const midnight = zone.startOf(addDays(dueOn, days + 1));
        expect(
          [fineAt(new Date(midnight - 1), null), fineAt(midnight, null)].map(decimalOf),
        ).toEqual([`${days}.00`, `${days + 1}.00`]);
        expect(fineAt(new Date(+midnight + 30 * HOUR), openDays)).toBeGreaterThanOrEqual(
          fineAt(midnight, openDays),
        );
      }
    });
  },
);

it('takes the rule that fits best: by library, then category, then item type', () => {
  const scopes = [
    'CPL ST BK',
    'CPL ST -',
    'CPL - BK',
    'CPL - -',
    '- ST BK',
    '- ST -',
    '- - BK',
    '- - -',
  ];
  const rules = [...scopes, 'MPL ST BK'].map((scope, id) => {
    const [libraryCode, categoryCode, itemTypeCode] = scope
      .split(' ')
      .map((code) => (code === '-' ? null : code));
    return { id, libraryCode, categoryCode, itemTypeCode };
  });
  const loan = { libraryCode: 'CPL', categoryCode: 'ST', itemTypeCode: 'BK' };
  expect(
    rules.map((_, best) => new RuleBook(rules.slice(best).reverse()).ruleFor(loan)?.id),
  ).toEqual([0, 1, 2, 3, 4, 5, 6, 7, undefined]);
});
