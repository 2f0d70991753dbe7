import { issueAt, issuesToExpect, patternErrors } from './prediction';

const pattern = (more = {}) => ({
  frequency: 'MONTHLY',
  numbering: 'Vol. {volume}, No. {number}',
  firstIssueOn: '2026-12-31',
  firstVolume: 4,
  firstNumber: 11,
  issuesPerVolume: 12,
  endsOn: null,
  ...more,
});

it.each([
  [0, {}, 'Vol. 4, No. 11', '2026-12-31'],
  [2, {}, 'Vol. 5, No. 1', '2027-02-28'],
  [3, {}, 'Vol. 5, No. 2', '2027-03-31'],
  [14, { issuesPerVolume: null }, 'Vol. 4, No. 25', '2028-02-29'],
  [1, { frequency: 'WEEKLY', numbering: '{day} {month} {year}' }, '7 January 2027', '2027-01-07'],
])('issue %i of %j', (index, more, label, expectedOn) => {
  expect(issueAt(pattern(more), index)).toEqual({ label, expectedOn });
});

it.each([
  [
    'up to the first after today',
    {},
    null,
    ['2026-12-31', '2027-01-31', '2027-02-28', '2027-03-31'],
  ],
  ['after the last one', {}, '2027-01-31', ['2027-02-28', '2027-03-31']],
  ['one more when the next came early', {}, '2027-03-31', ['2027-04-30']],
  ['none after the end', { endsOn: '2027-01-31' }, null, ['2026-12-31', '2027-01-31']],
  [
    'none that is past claiming',
    { frequency: 'YEARLY', firstIssueOn: '1900-06-01' },
    null,
    ['2026-06-01', '2027-06-01'],
  ],
  ['none without a rhythm', { frequency: 'IRREGULAR' }, null, []],
  ['none beyond the calendar', { firstIssueOn: '9999-12-31' }, '9999-12-31', []],
])('expects %s', (_name, more, until, days) => {
  expect(
    issuesToExpect(pattern(more), until, '2027-03-01').map(({ expectedOn }) => expectedOn),
  ).toEqual(days);
});

it.each([
  [{ numbering: 'No. {X}' }, 'numbering'],
  [{ numbering: 'An issue' }, 'numbering'],
  [{ firstNumber: 13 }, 'firstNumber'],
  [{ endsOn: '2026-01-01' }, 'endsOn'],
])('refuses %j', (more, field) => {
  expect(patternErrors(pattern(more))).toMatchObject([{ field: [field] }]);
});
