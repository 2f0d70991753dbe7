import { Zone } from '@carrel/core';
import { matchesPattern } from './imports/import-rules';
import { resultMail } from './reports/result-mail';
import { nextDay } from './tasks/recurrence';

const zone = Zone.named('America/New_York');
const daily = (time) => ({ recurrence: 'DAILY', time });
const monthly = (dayOfMonth) => ({ recurrence: 'MONTHLY', time: '06:00', dayOfMonth });

test.each([
  [
    'a time that the clocks skip',
    daily('02:30'),
    '2027-03-13T00:00Z',
    ['03-13T07:30', '03-14T07:30', '03-15T06:30'],
  ],
  [
    'a time that the clocks repeat',
    daily('01:30'),
    '2027-11-06T00:00Z',
    ['11-06T05:30', '11-07T05:30', '11-08T06:30'],
  ],
  [
    "a day that is not UTC's",
    daily('23:00'),
    '2027-01-02T01:00Z',
    ['01-02T04:00', '01-03T04:00', '01-04T04:00'],
  ],
  ['short months', monthly(31), '2027-02-01T00:00Z', ['02-28T11:00', '03-31T10:00', '04-30T10:00']],
  ['a leap year', monthly(30), '2028-01-01T00:00Z', ['01-30T11:00', '02-29T11:00', '03-30T10:00']],
  [
    'weekdays',
    { recurrence: 'WEEKLY', time: '06:00', weekdays: [0, 1] },
    '2027-03-01T11:00Z',
    ['03-07T11:00', '03-08T11:00', '03-14T10:00'],
  ],
  [
    'one day',
    { recurrence: 'ONCE', time: '06:00', date: '2027-07-01' },
    '2027-03-01T00:00Z',
    ['07-01T10:00'],
  ],
])('a schedule runs right with %s', (_, schedule, from, expected) => {
  const runs = [];
  for (let at = new Date(from), day; runs.length < 3 && (day = nextDay(schedule, at, zone));) {
    at = zone.instantOf(day, schedule.time);
    runs.push(at.toISOString().slice(5, 16));
  }
  expect(runs).toEqual(expected);
});

test.each([
  ['Students-1.CSV', 'students-*.csv', true],
  ['a.csv', 'a.csv', true],
  ['a-b-c.csv', '*-*-*', true],
  ['axcsv', '*.csv', false],
  ['staff.csv', 'students*', false],
  ['aba', 'ab*ba', false],
])('%s against the pattern %s is %s', (name, pattern, expected) => {
  expect(matchesPattern(name, pattern)).toBe(expected);
});

test.each([
  { rows: 50, width: 10, hasTable: true, hasFile: true },
  { rows: 51, width: 10, hasTable: false, hasFile: true },
  { rows: 11, width: 2 ** 20, hasTable: false, hasFile: false },
])('the mail for $rows rows of $width characters', async ({ rows, width, hasTable, hasFile }) => {
  const { html, attachment } = await resultMail({
    result: { name: 'R', rowCount: rows, columns: [{ name: 'a', kind: 'TEXT' }] },
    parts: () => [Array(rows).fill(['x'.repeat(width)])],
    format: 'csv',
    link: 'https://library.example/r',
    ranAt: 'today',
  });
  expect([html.includes('<table'), !!attachment, html.includes('limit of 10 MB')]).toEqual([
    hasTable,
    hasFile,
    !hasFile,
  ]);
  expect(html).toContain('href="https://library.example/r"');
});
