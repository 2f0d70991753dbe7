import { inPeriod, LINKED_TITLE, type StockReport } from './stock-report';

const USE_IN_PERIOD = `${inPeriod('datetime')}
  AND branch LIKE <<Library|branches:all>>`;

export const CIRCULATION_REPORTS: StockReport[] = [
  {
    name: 'Overdue loans',
    notes:
      'Longest overdue first, with how to reach the patron. Send the result on to extend the due dates, or to a patron list.',
    sql: `SELECT issue_id, cardnumber, CONCAT_WS(', ', surname, firstname) AS Patron,
  COALESCE(email, phone, mobile) AS Contact,
  ${LINKED_TITLE},
  barcode AS Barcode, DATE(date_due) AS Due, DATEDIFF(CURDATE(), date_due) AS 'Days late'
FROM issues
JOIN borrowers USING (borrowernumber)
JOIN items USING (itemnumber)
JOIN biblio USING (biblionumber)
WHERE date_due < NOW()
  AND issues.branchcode LIKE <<Library|branches:all>>
ORDER BY date_due, surname`,
  },
  {
    name: 'Most borrowed titles',
    notes: 'The 100 titles that were checked out most often in a period. Renewals do not count.',
    sql: `SELECT biblio.full_title AS Title, loans AS Loans, author AS Author
FROM (
  SELECT biblionumber, COUNT(*) AS loans
  FROM statistics
  JOIN items USING (itemnumber)
  WHERE type = 'issue' AND ${USE_IN_PERIOD.replace('\n', '\n  ')}
  GROUP BY biblionumber
) AS counted
JOIN biblio USING (biblionumber)
ORDER BY loans DESC, biblio.full_title
LIMIT 100`,
  },
  {
    name: 'Circulation by month',
    notes: 'Checkouts, renewals and check-ins, at the library where they happened.',
    sql: `SELECT DATE_FORMAT(datetime, '%Y-%m') AS Month,
  SUM(type = 'issue') AS Checkouts, SUM(type = 'renew') AS Renewals, SUM(type = 'return') AS 'Check-ins'
FROM statistics
WHERE type IN ('issue', 'renew', 'return')
  AND ${USE_IN_PERIOD}
GROUP BY 1
ORDER BY 1`,
  },
  {
    name: 'Circulation by hour',
    notes: 'When the desk is busy, for planning shifts and opening hours.',
    sql: `SELECT DATE_FORMAT(datetime, '%H:00') AS Hour,
  SUM(type = 'issue') AS Checkouts, SUM(type = 'return') AS 'Check-ins'
FROM statistics
WHERE type IN ('issue', 'return')
  AND ${USE_IN_PERIOD}
GROUP BY 1
ORDER BY 1`,
  },
  {
    name: 'Holds ratio',
    notes:
      'Titles with a queue, by holds for each copy that can be lent. Those at the top need more copies.',
    sql: `SELECT biblio.full_title AS Title, holds AS Holds, copies AS Copies,
  ROUND(holds / NULLIF(copies, 0), 1) AS 'Holds per copy', author AS Author
FROM (
  SELECT biblionumber, COUNT(*) AS holds,
    (SELECT COUNT(*) FROM items WHERE items.biblionumber = reserves.biblionumber
      AND itemlost = 0 AND withdrawn = 0 AND notforloan = 0) AS copies
  FROM reserves
  WHERE found IS NULL
  GROUP BY biblionumber
) AS queues
JOIN biblio USING (biblionumber)
ORDER BY copies = 0 DESC, holds / copies DESC, holds DESC`,
  },
];
