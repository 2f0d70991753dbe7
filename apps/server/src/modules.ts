import { ACQUISITIONS } from '@carrel/acquisitions';
import { ADMIN } from '@carrel/admin';
import { CALENDAR } from '@carrel/calendar';
import { CARD_CREATOR } from '@carrel/card-creator';
import { CASH, CASH_INVARIANTS } from '@carrel/cash';
import { CATALOG } from '@carrel/catalog';
import { CIRCULATION_INVARIANTS, CIRCULATION } from '@carrel/circulation';
import { CLUBS } from '@carrel/clubs';
import { COMMUNITY, CONCERNS, PUBLISHING } from '@carrel/content';
import { BATCH_INVARIANTS, type Invariant, type ModuleManifest } from '@carrel/core';
import { OTHER_SYSTEMS, PLUGINS } from '@carrel/integrations';
import { KOHA_IMPORT } from '@carrel/koha-import';
import {
  ACCOUNT_RECEIPTS,
  ACQUISITION_NOTICES,
  COMMUNITY_NOTICES,
  CONCERN_NOTICES,
  DISCHARGE_DOCUMENTS,
  NOTICE_SENDING,
  NOTICE_WRITING,
  REQUEST_NOTICES,
  TWO_FACTOR_NOTICES,
} from '@carrel/notices';
import { PATRONS } from '@carrel/patrons';
import { CSV_PROFILES, SCHEDULER, SERVER_FILES, SQL_REPORTS } from '@carrel/reports';

/** Every module, in the order of the rows in docs/architecture.md. */
export const MODULES: ModuleManifest[] = [
  ADMIN,
  PATRONS,
  CATALOG,
  CALENDAR,
  CASH,
  CARD_CREATOR,
  PUBLISHING,
  COMMUNITY,
  CONCERNS,
  CIRCULATION,
  CLUBS,
  ACQUISITIONS,
  NOTICE_WRITING,
  NOTICE_SENDING,
  ACCOUNT_RECEIPTS,
  REQUEST_NOTICES,
  ACQUISITION_NOTICES,
  COMMUNITY_NOTICES,
  CONCERN_NOTICES,
  DISCHARGE_DOCUMENTS,
  TWO_FACTOR_NOTICES,
  SQL_REPORTS,
  CSV_PROFILES,
  SCHEDULER,
  SERVER_FILES,
  PLUGINS,
  OTHER_SYSTEMS,
  KOHA_IMPORT,
];

/** What `carrel check` verifies. */
export const INVARIANTS: Invariant[] = [
  ...CIRCULATION_INVARIANTS,
  ...CASH_INVARIANTS,
  ...BATCH_INVARIANTS,
];
