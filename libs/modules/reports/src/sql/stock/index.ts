import { CATALOG_REPORTS } from './catalog-reports';
import { CIRCULATION_REPORTS } from './circulation-reports';
import { MONEY_REPORTS, PATRON_REPORTS } from './patron-reports';

/** By group. A migration saves them, so a change here reaches only new libraries. */
export const STOCK_REPORTS = {
  Catalogue: CATALOG_REPORTS,
  Circulation: CIRCULATION_REPORTS,
  Money: MONEY_REPORTS,
  Patrons: PATRON_REPORTS,
};
