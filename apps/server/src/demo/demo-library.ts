import {
  AUTHORISED_VALUE_CATEGORY_TABLE,
  AUTHORISED_VALUE_TABLE,
  LIBRARY_TABLE,
  SiteService,
} from '@carrel/admin';
import { Database, RecordEditor, RequestContext, TIME_ZONE, type Transaction } from '@carrel/core';
import { ATTRIBUTE_TYPE_TABLE, Patron } from '@carrel/patrons';
import type { INestApplicationContext } from '@nestjs/common';
import { demand } from '../cli/command';
import { addDemoAccounts } from './demo-accounts';
import { addDemoAcquisitions } from './demo-acquisitions';
import { addDemoCalendar } from './demo-calendar';
import { addDemoCards } from './demo-cards';
import { addDemoCash } from './demo-cash';
import { addDemoCatalog, addDemoItemTypes } from './demo-catalog';
import { addDemoCirculation } from './demo-circulation';
import { addDemoClubs } from './demo-clubs';
import { addDemoCommunity } from './demo-community';
import { addDemoConcerns } from './demo-concerns';
import { addDemoContent } from './demo-content';
import { addDemoDischarges } from './demo-discharges';
import { addDemoIntegrations } from './demo-integrations';
import { addDemoNotices } from './demo-notices';
import { addDemoOpac } from './demo-opac';
import { addDemoPatronTools } from './demo-patron-tools';
import { addDemoIntake, addDemoPatrons } from './demo-patrons';
import { addDemoProfiles } from './demo-profiles';
import { addDemoRequests } from './demo-requests';
import { addDemoTasks } from './demo-tasks';

const BRANCHES = [
  {
    code: 'CPL',
    name: 'Centerville',
    address: '1 Inkwell Square',
    city: 'Centerville',
    phone: '555-0100',
  },
  { code: 'MPL', name: 'Midway', address: '40 Bookbinders Row', city: 'Midway', phone: '555-0101' },
  {
    code: 'FPL',
    name: 'Fairfield',
    address: '7 Marginalia Lane',
    city: 'Fairfield',
    phone: '555-0102',
  },
];

const ATTRIBUTE_TYPES = [
  { code: 'INSTID', name: 'Institution ID', isUnique: true, isSearchable: true },
  { code: 'DEPT', name: 'Department' },
  { code: 'TEAM', name: 'Team', isRepeatable: true },
  { code: 'HEARD', name: 'Heard of us through', authorisedValueCategoryCode: 'HEARD' },
];

const HEARD_OF_US = { FRIEND: 'A friend', SCHOOL: 'School', EVENT: 'An event', WEB: 'The website' };

/** Fills a library that has not been set up and has no patron but its administrator, and says whether it did. */
export async function loadDemoIfEmpty(app: INestApplicationContext, url: string): Promise<boolean> {
  const db = app.get(Database);
  const site = app.get(SiteService);
  // One transaction, so that a start that is cut short leaves the library empty for the next.
  const loaded = await db.transaction(RequestContext.unrestricted(), async (tx) => {
    // Locked, so that of two processes that start together the second finds it filled.
    const patrons = await db
      .repository(tx, Patron)
      .find({ take: 2, order: { id: 'ASC' }, lock: { mode: 'pessimistic_write' } });
    if (patrons.length > 1 || (await site.describe(tx)).isSetUp) return false;
    await addDemoSettings(app, tx, localTimeZone());
    await addDemoPatrons(app, tx);
    await addDemoCatalog(app, tx);
    await addDemoCalendar(app, tx);
    await addDemoCirculation(app, tx);
    await addDemoPatronTools(app, tx);
    await addDemoClubs(app, tx);
    await addDemoCommunity(app, tx);
    await addDemoCards(app, tx);
    await addDemoProfiles(app, tx);
    await addDemoNotices(app, tx);
    await addDemoCash(app, tx);
    await addDemoContent(app, tx);
    await addDemoOpac(app, tx);
    await addDemoConcerns(app, tx);
    await addDemoDischarges(app, tx);
    await addDemoAccounts(app, tx, url);
    await addDemoRequests(app, tx);
    await addDemoAcquisitions(app, tx);
    await addDemoTasks(app, tx);
    await addDemoIntegrations(app, tx);
    return true;
  });
  if (loaded) await addDemoIntake(app);
  return loaded;
}

function localTimeZone(): string {
  const { timeZone } = Intl.DateTimeFormat().resolvedOptions();
  return timeZone && TIME_ZONE.parse(timeZone).ok ? timeZone : 'UTC';
}

/** The branches, attribute types and other settings. The tests' libraries have these too. */
export async function addDemoSettings(
  app: INestApplicationContext,
  tx: Transaction,
  timeZone: string,
): Promise<void> {
  const editor = app.get(RecordEditor);
  demand(
    await app.get(SiteService).setUp(tx, {
      name: 'Inkwell County Libraries (demo)',
      timeZone,
      currency: 'USD',
      dateFormat: 'us',
      libraryCode: BRANCHES[0].code,
      libraryName: BRANCHES[0].name,
    }),
  );
  for (const [index, branch] of BRANCHES.entries()) {
    const values = { ...branch, email: `${branch.code.toLowerCase()}@inkwell.example` };
    demand(
      await (index === 0
        ? editor.update(tx, LIBRARY_TABLE, branch.code, values)
        : editor.create(tx, LIBRARY_TABLE, values)),
    );
  }
  demand(
    await editor.create(tx, AUTHORISED_VALUE_CATEGORY_TABLE, {
      code: 'HEARD',
      description: 'How a patron heard of the library',
    }),
  );
  for (const [value, label] of Object.entries(HEARD_OF_US)) {
    demand(
      await editor.create(tx, AUTHORISED_VALUE_TABLE, { categoryCode: 'HEARD', value, label }),
    );
  }
  for (const type of ATTRIBUTE_TYPES) demand(await editor.create(tx, ATTRIBUTE_TYPE_TABLE, type));
  await addDemoItemTypes(app, tx);
}
