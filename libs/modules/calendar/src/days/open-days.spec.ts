import { addDays, daysBetween, weekdayOf } from '@carrel/core';
import { seeded } from '@carrel/testing';
import { Temporal } from 'temporal-polyfill';
import { covers, easterSunday } from './closure-rule';
import { OpenDays } from './open-days';

const daysIn = (year) =>
  Array.from({ length: Temporal.PlainDate.from(`${year}-01-01`).daysInYear }, (_, day) =>
    addDays(`${year}-01-01`, day),
  );

it.each([
  '1818-03-22',
  '1943-04-25',
  '1954-04-18',
  '1981-04-19',
  '2000-04-23',
  '2024-03-31',
  '2027-03-28',
  '2038-04-25',
])('knows Easter %s', (date) => {
  expect(easterSunday(Number(date.slice(0, 4)))).toBe(date);
});

it.each([
  [{ kind: 'NTH_WEEKDAY', nth: 3, weekday: 1, month: 1 }, 2027, ['01-18']],
  [{ kind: 'NTH_WEEKDAY', nth: -1, weekday: 1, month: 5 }, 2027, ['05-31']],
  [{ kind: 'NTH_WEEKDAY', nth: 5, weekday: 1, month: 2 }, 2027, []],
  [{ kind: 'EASTER', daysAfterEaster: -2 }, 2027, ['03-26']],
  [{ kind: 'EASTER', daysAfterEaster: -100 }, 2026, ['12-18']],
  [
    { kind: 'YEARLY', startsOn: '2020-12-31', endsOn: '2021-01-02' },
    2027,
    ['01-01', '01-02', '12-31'],
  ],
  [{ kind: 'YEARLY', startsOn: '2024-02-29' }, 2027, []],
  [
    { kind: 'YEARLY', startsOn: '2023-02-28', endsOn: '2023-03-01' },
    2028,
    ['02-28', '02-29', '03-01'],
  ],
  [{ kind: 'WEEKLY', weekday: 5, notBefore: '2027-12-20' }, 2027, ['12-24', '12-31']],
])('%j in %i is %j', (rule, year, expected) => {
  expect(
    daysIn(year)
      .filter((date) => covers(rule, date))
      .map((date) => date.slice(5)),
  ).toEqual(expected);
});

it("lets dates overrule what repeats, and a library's own dates those of all", () => {
  const on = (kind, libraryCode) => ({ kind, libraryCode, startsOn: '2027-03-07' });
  const strongestFirst = [
    on('DATES', 'CPL'),
    on('OPEN', 'CPL'),
    on('DATES', null),
    on('OPEN', null),
    { kind: 'WEEKLY', weekday: 0, libraryCode: 'CPL' },
  ];
  expect(
    strongestFirst.map((_, from) =>
      new OpenDays(strongestFirst.slice(from).reverse()).isOpen('2027-03-07'),
    ),
  ).toEqual([false, true, false, true, false]);
});

describe('for any calendar', () => {
  const random = seeded('calendars');
  const someDay = () => addDays('2027-01-01', random(730));
  const range =
    (kind) =>
    (startsOn = someDay()) => ({ kind, startsOn, endsOn: addDays(startsOn, random(20)) });
  const makers = [
    range('DATES'),
    range('OPEN'),
    range('YEARLY'),
    () => ({ kind: 'WEEKLY', weekday: random(6) }),
    () => ({ kind: 'EASTER', daysAfterEaster: random(60) - 10 }),
    () => ({ kind: 'NTH_WEEKDAY', nth: 1 + random(4), weekday: random(7), month: 1 + random(12) }),
  ];
  const cases = Array.from({ length: 300 }, () => {
    const rules = Array.from({ length: random(15) }, () => makers[random(makers.length)]());
    return { rules, days: new OpenDays(rules), date: someDay(), count: 1 + random(90) };
  });

  it('counts days as Temporal does', () => {
    for (const { date, count } of cases) {
      const later = Temporal.PlainDate.from(date).add({ days: count });
      expect([
        addDays(date, count),
        daysBetween(date, String(later)),
        weekdayOf(String(later)),
      ]).toEqual([String(later), count, later.dayOfWeek % 7]);
    }
  });

  it('finds an open day, and passes over none', () => {
    for (const { days, date } of cases) {
      const open = days.nextOpen(date);
      expect([days.isOpen(open), days.countOpen(addDays(date, -1), open)]).toEqual([true, 1]);
    }
  });

  it('counts back the open days that it added, in one step or two', () => {
    for (const { days, date, count } of cases) {
      const end = days.addOpenDays(date, count);
      expect([
        days.countOpen(date, end),
        days.addOpenDays(days.addOpenDays(date, 1), count - 1),
      ]).toEqual([count, end]);
    }
  });

  it('does not depend on the order of its rules', () => {
    for (const { rules, days, date } of cases) {
      expect(new OpenDays([...rules].reverse()).countOpen(date, addDays(date, 60))).toBe(
        days.countOpen(date, addDays(date, 60)),
      );
    }
  });
});
