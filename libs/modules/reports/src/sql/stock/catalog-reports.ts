import { inPeriod, LINKED_TITLE, type StockReport } from './stock-report';

export const CATALOG_REPORTS: StockReport[] = [
  {
    name: 'Lost items',
    notes: 'Items that are marked lost or missing, in shelf order, for a search of the shelves.',
    sql: `SELECT itemnumber, barcode AS Barcode,
  ${LINKED_TITLE},
  author AS Author, itemcallnumber AS 'Call number', homebranch AS Library,
  COALESCE(lost.lib, itemlost) AS Status, DATE(itemlost_on) AS 'Lost on',
  DATE(datelastseen) AS 'Last seen', replacementprice AS Price
FROM items
JOIN biblio USING (biblionumber)
LEFT JOIN authorised_values lost ON lost.category = 'LOST' AND lost.authorised_value = itemlost
WHERE itemlost <> 0
  AND homebranch LIKE <<Library|branches:all>>
  AND itype LIKE <<Item type|itemtypes:all>>
ORDER BY homebranch, cn_sort`,
  },
  {
    name: 'Weeding list',
    notes:
      'Items on the shelf that the library had before the day and has not lent since, in shelf order. Items that are not for loan are left out.',
    sql: `SELECT itemnumber, barcode AS Barcode,
  ${LINKED_TITLE},
  itemcallnumber AS 'Call number', location AS Location, homebranch AS Library, copyrightdate AS Published,
  dateaccessioned AS Acquired, datelastborrowed AS 'Last lent', issues AS Loans
FROM items
JOIN biblio USING (biblionumber)
JOIN itemtypes ON itemtypes.itemtype = itype
WHERE homebranch LIKE <<Library|branches:all>>
  AND itemlost = 0 AND withdrawn = 0 AND items.notforloan = 0 AND itemtypes.notforloan = 0
  AND onloan IS NULL
  AND COALESCE(datelastborrowed, dateaccessioned, '1900-01-01') < <<Not lent since|date>>
ORDER BY homebranch, location, cn_sort`,
  },
  {
    name: 'New items',
    notes: 'What the library acquired in a period, and what it paid.',
    sql: `SELECT itemnumber, dateaccessioned AS Acquired, barcode AS Barcode,
  ${LINKED_TITLE},
  author AS Author, itype AS 'Item type', homebranch AS Library, price AS Paid
FROM items
JOIN biblio USING (biblionumber)
WHERE ${inPeriod('dateaccessioned')}
  AND homebranch LIKE <<Library|branches:all>>
ORDER BY dateaccessioned DESC, biblio.full_title`,
  },
  {
    name: 'Stock by item type',
    notes: 'How much the library holds, how much of it is out, and what it would cost to replace.',
    sql: `SELECT description AS 'Item type', COUNT(*) AS Items, COUNT(DISTINCT biblionumber) AS Titles,
  COUNT(issue_id) AS 'On loan',
  ROUND(SUM(COALESCE(replacementprice, defaultreplacecost, 0)), 2) AS Value
FROM items
JOIN itemtypes ON itemtypes.itemtype = itype
LEFT JOIN issues USING (itemnumber)
WHERE itemlost = 0 AND withdrawn = 0
  AND homebranch LIKE <<Library|branches:all>>
GROUP BY itype
ORDER BY COUNT(*) DESC`,
  },
];
