import { inPeriod, type StockReport } from './stock-report';

export const PATRON_REPORTS: StockReport[] = [
  {
    name: 'Patrons about to expire',
    notes:
      'Memberships that end between today and the day. Send the result to batch modification to extend them.',
    sql: `SELECT cardnumber, CONCAT_WS(', ', surname, firstname) AS Patron, description AS Category,
  branchcode AS Library, email AS 'E-mail', dateexpiry AS Expires
FROM borrowers
JOIN categories USING (categorycode)
WHERE dateexpiry BETWEEN CURDATE() AND <<Expiring by|date>>
  AND branchcode LIKE <<Library|branches:all>>
ORDER BY dateexpiry, surname`,
  },
  {
    name: 'Patrons by category',
    notes:
      'Members, those who joined in a period, and those who borrowed in it. Anonymised loans do not count.',
    sql: `SELECT description AS Category, COUNT(*) AS Patrons,
  SUM(${inPeriod('dateenrolled')}) AS Joined,
  SUM(EXISTS (
    SELECT 1 FROM statistics
    WHERE statistics.borrowernumber = borrowers.borrowernumber AND type = 'issue'
      AND ${inPeriod('datetime')}
  )) AS Borrowed
FROM borrowers
JOIN categories USING (categorycode)
WHERE branchcode LIKE <<Library|branches:all>>
GROUP BY categorycode
ORDER BY COUNT(*) DESC`,
  },
];

export const MONEY_REPORTS: StockReport[] = [
  {
    name: 'Money owed',
    notes: 'Patrons whose charges are more than their credit, largest balance first.',
    sql: `SELECT CONCAT_WS(', ', surname, firstname) AS Patron, ROUND(SUM(amountoutstanding), 2) AS Owes,
  cardnumber, email AS 'E-mail', MIN(IF(amountoutstanding > 0, DATE(date), NULL)) AS 'Oldest charge'
FROM accountlines
JOIN borrowers USING (borrowernumber)
WHERE amountoutstanding <> 0
  AND borrowers.branchcode LIKE <<Library|branches:all>>
GROUP BY borrowernumber
HAVING Owes > 0
ORDER BY Owes DESC`,
  },
  {
    name: 'Takings by day',
    notes:
      'Payments and sales, less refunds paid out, for each way of paying. Voided payments are left out.',
    sql: `SELECT DATE(date) AS Day, ROUND(-SUM(amount), 2) AS Takings,
  payment_type_name AS 'Paid by', COUNT(*) AS Transactions
FROM accountlines
WHERE (credit_type_code IN ('PAYMENT', 'PURCHASE') OR debit_type_code = 'PAYOUT')
  AND NOT status <=> 'VOID'
  AND ${inPeriod('date')}
  AND COALESCE(branchcode, '') LIKE <<Library|branches:all>>
GROUP BY DATE(date), payment_type
ORDER BY 1, 3`,
  },
];
