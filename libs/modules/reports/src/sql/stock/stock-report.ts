/** A report with which a library starts. It is then a saved report like any other. */
export interface StockReport {
  name: string;
  notes: string;
  sql: string;
}

/** SQL for a title that links to its record. */
export const LINKED_TITLE = `CONCAT('<a href="/staff/catalog/records/', biblionumber, '">',
    REPLACE(biblio.full_title, '<', '&lt;'), '</a>') AS Title`;

/** Both days are included. */
export const inPeriod = (column: string): string =>
  `DATE(${column}) BETWEEN <<From|date>> AND <<To|date>>`;
