import type { KohaView } from '@carrel/core';

// Koha has a row for each library and each day, so a closure is joined to both. 0 to 999 covers any range.
const DIGITS = `(${[...Array(10).keys()].map((digit) => `SELECT ${digit} AS d`).join(' UNION ALL ')})`;
const EACH_LIBRARY_AND_DAY = `closure JOIN library ON library.code = COALESCE(closure.library_code, library.code)
  JOIN (SELECT a.d + 10 * b.d + 100 * c.d AS n FROM ${DIGITS} a, ${DIGITS} b, ${DIGITS} c) AS days
    ON n <= COALESCE(DATEDIFF(ends_on, starts_on), 0)`;
const DAY = 'starts_on + INTERVAL n DAY';

const SHARED_COLUMNS = {
  id: 'closure.id * 1000 + n',
  branchcode: 'library.code',
  day: `DAY(${DAY})`,
  month: `MONTH(${DAY})`,
  title: 'title',
  description: 'description',
};

/** Koha has no rules such as "third Monday" or "Easter", so those are in neither view. */
export const CALENDAR_VIEWS: KohaView[] = [
  {
    name: 'special_holidays',
    from: EACH_LIBRARY_AND_DAY,
    where: "kind IN ('DATES', 'OPEN')",
    columns: { ...SHARED_COLUMNS, year: `YEAR(${DAY})`, isexception: "kind = 'OPEN'" },
  },
  {
    name: 'repeatable_holidays',
    from: EACH_LIBRARY_AND_DAY,
    where: "kind IN ('WEEKLY', 'YEARLY')",
    columns: { ...SHARED_COLUMNS, weekday: 'weekday' },
  },
];
