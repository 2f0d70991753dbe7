import {
  createTable,
  DUMP_HEAD,
  dumpTail,
  insertInto,
  kohaMarc,
  type KohaRows,
} from '@carrel/testing/running';

type Row = KohaRows[number];

const ROWS_PER_INSERT = 2000;
const BRANCHES = ['QUAY', 'HILL', 'MILL', 'PARK', 'FORD'];
const SYLLABLES =
  'an bel cor dun el fen gar hol is jor kel lin mar nor os pen quin ros sal tor'.split(' ');
const PASSWORD_HASH = `$2a$08$${'invented.'.repeat(6).slice(0, 53)}`;

/** One of 160,000 invented words, spread so that neighbouring rows share none. */
function word(seed: number): string {
  const n = Math.imul(seed, 2_654_435_761) >>> 8;
  return [1, 20, 400, 8000].map((step) => SYLLABLES[Math.floor(n / step) % 20]).join('');
}

const words = (seed: number, count: number): string =>
  Array.from({ length: count }, (_, index) => word(seed * 31 + index)).join(' ');

/** A time in the ten years before 2026, and so many days after it. */
const timeOf = (n: number, days = 0): string =>
  new Date(Date.UTC(2015, 0, 1 + (n % 3650) + days, 9 + (n % 9), n % 60))
    .toISOString()
    .slice(0, 19)
    .replace('T', ' ');

function marcOf(n: number): string {
  const fields = {
    '020': String(9791000000000 + n),
    '100': words(n + 1, 2),
    '260': word(n % 500),
    '300': '212 p.',
    '520': words(n + 2, 40),
    '650': words(n % 5000, 2),
    '651': word(n % 300),
  };
  const more = Object.entries(fields).map(
    ([tag, value]) =>
      `\n  <datafield tag="${tag}" ind1=" " ind2=" ">\n    <subfield code="a">${value}</subfield>\n  </datafield>`,
  );
  return kohaMarc(words(n, 5), more.join(''));
}

/** Each table's size and its nth row, for a library with so many patrons. */
export function kohaLibrary(patrons: number): Record<string, [number, (n: number) => Row]> {
  const [records, items, pastLoans, loans] = [2.5, 5, 10, 0.5].map((each) => each * patrons);
  const branchcode = (n: number): string => BRANCHES[n % BRANCHES.length];
  const borrower = (n: number): number => 1 + ((n * 7919) % patrons);
  const loan = (n: number, itemnumber: number): Row => ({
    ...{ issue_id: n, itemnumber, borrowernumber: borrower(n), branchcode: branchcode(n) },
    ...{
      issuedate: timeOf(n),
      date_due: `${timeOf(n, 21).slice(0, 10)} 23:59:00`,
      renewals_count: n % 3,
    },
  });
  const pastLoan = (n: number): Row => ({
    ...loan(n, 1 + ((n * 104_729) % items)),
    returndate: timeOf(n, 18),
  });
  return {
    // Each fine is followed by a payment of most of it.
    accountlines: [
      2 * patrons,
      (n) => ({
        ...{ accountlines_id: n, borrowernumber: borrower((n + 1) >> 1), date: timeOf(n) },
        ...(n % 2
          ? {
              debit_type_code: 'OVERDUE',
              credit_type_code: null,
              amount: '2.50',
              amountoutstanding: '0.50',
            }
          : { credit_type_code: 'PAYMENT', amount: '-2.00', amountoutstanding: '0.00' }),
      }),
    ],
    account_offsets: [
      patrons,
      (n) => ({ id: n, debit_id: 2 * n - 1, credit_id: 2 * n, type: 'APPLY', amount: '-2.00' }),
    ],
    biblio: [
      records,
      (n) => ({ biblionumber: n, title: words(n, 5), datecreated: timeOf(n).slice(0, 10) }),
    ],
    biblio_metadata: [records, (n) => ({ biblionumber: n, metadata: marcOf(n) })],
    borrowers: [
      patrons,
      (n) => ({
        ...{
          borrowernumber: n,
          cardnumber: `2${n}`,
          userid: `reader${n}`,
          password: PASSWORD_HASH,
        },
        ...{ surname: word(n), firstname: word(n % 900), email: `reader${n}@example.org` },
        ...{ address: words(n, 2), city: word(n % 40), dateexpiry: timeOf(n, 3000).slice(0, 10) },
        ...{ branchcode: branchcode(n), categorycode: 'AD' },
      }),
    ],
    branches: [BRANCHES.length, (n) => ({ branchcode: branchcode(n), branchname: word(n) })],
    categories: [1, () => ({ categorycode: 'AD', overduenoticerequired: 1 })],
    issues: [loans, (n) => loan(pastLoans + n, n)],
    items: [
      items,
      (n) => ({
        ...{ itemnumber: n, biblionumber: 1 + (n % records), barcode: `3${n}`, itype: 'BOOK' },
        ...{ homebranch: branchcode(n), holdingbranch: branchcode(n), replacementprice: '18.50' },
        ...{ itemcallnumber: `${n % 1000}.${n % 97} ${word(n).slice(0, 3)}`, issues: 3 },
        ...{ dateaccessioned: timeOf(n).slice(0, 10), datelastseen: timeOf(n, 99) },
      }),
    ],
    itemtypes: [1, () => ({ itemtype: 'BOOK' })],
    old_issues: [pastLoans, pastLoan],
    overduerules: [
      1,
      () => ({ overduerules_id: 1, categorycode: 'AD', delay1: 7, letter1: 'ODUE' }),
    ],
    statistics: [
      pastLoans,
      (n) => {
        const { issuedate: datetime, branchcode: branch, itemnumber, borrowernumber } = pastLoan(n);
        return { datetime, branch, itemnumber, borrowernumber, type: 'issue' };
      },
    ],
    systempreferences: [1, () => ({ variable: 'Version', value: '24.1100000' })],
  };
}

export function* dumpOf(library: ReturnType<typeof kohaLibrary>): Iterable<string> {
  yield DUMP_HEAD;
  for (const [table, [count, rowOf]] of Object.entries(library)) {
    const columns = Object.keys(rowOf(1));
    yield createTable(table, columns);
    for (let first = 1; first <= count; first += ROWS_PER_INSERT) {
      const length = Math.min(ROWS_PER_INSERT, count - first + 1);
      yield insertInto(
        table,
        columns,
        Array.from({ length }, (_, index) => rowOf(first + index)),
      );
    }
  }
  yield dumpTail('2026-01-01');
}
