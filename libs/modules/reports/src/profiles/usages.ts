import { registerEnumType } from '@nestjs/graphql';

export enum ProfileType {
  MARC = 'MARC',
  SQL = 'SQL',
}
registerEnumType(ProfileType, {
  name: 'CsvProfileType',
  description: "Whether a CSV profile names MARC fields, or columns of Koha's tables.",
});

export enum Usage {
  RECORDS = 'RECORDS',
  LOST_ITEMS = 'LOST_ITEMS',
  BASKET = 'BASKET',
  LATE_ORDERS = 'LATE_ORDERS',
  LATE_ISSUES = 'LATE_ISSUES',
}
registerEnumType(Usage, {
  name: 'CsvProfileUsage',
  description: 'What a CSV profile exports. RECORDS is of the type MARC, and the others are SQL.',
});

export interface SqlUsage {
  /** The Koha tables whose columns a profile may name. */
  tables: string[];
  /** How they are joined, and the column whose values choose the rows. */
  source: { from: string; key: string };
}

/**
 * The usages whose profiles list `table.column`. A module that exports through one gives the tables
 * their Koha views and the usage its `source`. A route then hands `SqlExports.file` the rows' keys.
 */
export const SQL_USAGES: Partial<Record<Usage, SqlUsage>> = {
  LOST_ITEMS: {
    tables: ['items', 'biblio', 'biblioitems', 'itemtypes', 'branches'],
    source: {
      key: 'items.itemnumber',
      from: `items JOIN biblio ON biblio.biblionumber = items.biblionumber
        JOIN biblioitems ON biblioitems.biblionumber = items.biblionumber
        LEFT JOIN itemtypes ON itemtypes.itemtype = items.itype
        LEFT JOIN branches ON branches.branchcode = items.homebranch`,
    },
  },
  BASKET: {
    tables: ['biblio', 'biblioitems', 'aqorders', 'aqbudgets', 'aqbasket', 'aqbooksellers'],
    source: {
      key: 'aqorders.ordernumber',
      from: `aqorders JOIN aqbasket ON aqbasket.basketno = aqorders.basketno
        JOIN aqbudgets ON aqbudgets.budget_id = aqorders.budget_id
        JOIN aqbooksellers ON aqbooksellers.id = aqbasket.booksellerid
        LEFT JOIN biblio ON biblio.biblionumber = aqorders.biblionumber
        LEFT JOIN biblioitems ON biblioitems.biblionumber = aqorders.biblionumber`,
    },
  },
  // Koha's table is aqbooksellers, and its manual leaves off the s.
  LATE_ISSUES: {
    tables: ['serial', 'subscription', 'biblio', 'biblioitems', 'aqbooksellers', 'aqbookseller'],
    source: {
      key: 'serial.serialid',
      from: `serial JOIN subscription ON subscription.subscriptionid = serial.subscriptionid
        JOIN biblio ON biblio.biblionumber = serial.biblionumber
        JOIN biblioitems ON biblioitems.biblionumber = serial.biblionumber
        LEFT JOIN aqbooksellers ON aqbooksellers.id = subscription.aqbooksellerid
        LEFT JOIN aqbookseller ON aqbookseller.id = subscription.aqbooksellerid`,
    },
  },
};
