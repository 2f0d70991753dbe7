import 'reflect-metadata';
import { PreferenceEditor } from '@carrel/admin';
import { type Config, Database, Housekeeping, Nightly, RequestContext, Worker } from '@carrel/core';
import { EXPORT_COLUMNS, FirstAdministrator, PatronExport } from '@carrel/patrons';
import { addDemoSettings, serve } from '@carrel/server';
import type { INestApplication } from '@nestjs/common';
import { SchedulerRegistry } from '@nestjs/schedule';
import { ADMIN_PASSWORD, Client, ERRORS, type Json, succeeded } from './running';
import { aDatabase } from './test-database';

export const TODAY = '2027-03-01';
export const STAFF_PASSWORD = 'open the stacks';

interface Options {
  /** False leaves the library as `carrel start` makes it, waiting for its first-run page. */
  isSetUp?: boolean;
  /** False leaves jobs waiting until the test calls `startsWorker`. */
  runsJobs?: boolean;
  requestsPerMinute?: number;
  smtpUrl?: string;
  smsUrl?: string;
  folders?: Partial<Pick<Config, 'dataDir' | 'fileFolders' | 'importFolders' | 'backupDir'>>;
  webhookNetworks?: string[];
}

/**
 * The whole server in this process, on a new database, with a clock that the test moves. It has the
 * demo's branches, categories and attribute types, and no patron but `admin`.
 */
export async function aLibrary({
  isSetUp = true,
  runsJobs = true,
  requestsPerMinute = 100_000,
  smtpUrl,
  smsUrl,
  folders,
  webhookNetworks = [],
}: Options = {}) {
  const settings = await aDatabase();
  const clock = { now: new Date(`${TODAY}T12:00:00Z`) };
  const config = {
    databaseUrl: settings.CARREL_DATABASE_URL,
    redisUrl: settings.CARREL_REDIS_URL,
    reportsDatabaseUrl: null,
    plugins: { bundled: `${process.cwd()}/plugins`, installed: '' },
    usesQueue: true,
    proxies: 0,
    requestsPerMinute,
    smtpUrl: smtpUrl ?? null,
    smsUrl: smsUrl ?? null,
    cardFonts: [],
    dataDir: null,
    fileFolders: [],
    importFolders: [],
    backupDir: null,
    webhookNetworks,
    ...folders,
    now: () => clock.now,
  };
  const { app, url, markReady } = await serve(config, { host: '127.0.0.1', port: 0 });
  // The real clock would start a night, on the test's own day, at whatever point the test had reached.
  for (const cron of app.get(SchedulerRegistry).getCronJobs().values()) await cron.stop();
  const ctx = RequestContext.unrestricted();
  await app.get(FirstAdministrator).createIfNeeded(ctx, ADMIN_PASSWORD);
  if (isSetUp) await app.get(Database).transaction(ctx, (tx) => addDemoSettings(app, tx, 'UTC'));
  markReady();
  const library = new TestLibrary(app, url, await Client.asAdmin(url), clock);
  if (runsJobs) await library.startsWorker();
  return library;
}

export class TestLibrary {
  private cards = 0;
  private runsJobs = false;

  constructor(
    readonly app: INestApplication,
    readonly url: string,
    readonly admin: Client,
    private readonly clock: { now: Date },
  ) {}

  visitor() {
    return new Client(this.url);
  }

  /** Adds a patron through the API, and gives their id, card number and username. */
  async patron(input: object = {}) {
    const defaults = {
      cardNumber: `T${++this.cards}`,
      surname: 'Tester',
      libraryCode: 'CPL',
      categoryCode: 'PT',
    };
    const payload = await this.admin.asks(
      `mutation ($input: PatronInput!) { patronCreate(input: $input) { patron { id cardNumber username } ${ERRORS} } }`,
      { input: { ...defaults, ...input } },
    );
    return succeeded(payload).patron;
  }

  /** Adds a record with this title, and gives its id. */
  async record(title: string): Promise<string> {
    const payload = await this.admin.asks(
      `mutation ($input: RecordInput!) { recordCreate(input: $input) { record { id } ${ERRORS} } }`,
      { input: { fields: [{ tag: '245', subfields: [{ code: 'a', value: title }] }] } },
    );
    return succeeded(payload).record.id;
  }

  edits(client: Client, { id }: { id: string }, input: object) {
    return client.asks(
      `mutation ($id: ID!, $input: PatronInput!) { patronUpdate(id: $id, input: $input) { ${ERRORS} } }`,
      { id, input },
    );
  }

  grants(client: Client, { id }: { id: string }, permissions: string[]) {
    return client.asks(
      `mutation ($id: ID!, $permissions: [String!]!) { patronSetPermissions(id: $id, permissions: $permissions) { ${ERRORS} } }`,
      { id, permissions },
    );
  }

  setsPassword(client: Client, { id }: { id: string }, password: string | null) {
    return client.asks(
      `mutation ($id: ID!, $password: String) { patronSetPassword(id: $id, password: $password) { ${ERRORS} } }`,
      { id, password },
    );
  }

  /** Someone who is signed in. With `may`, they are staff who hold those permissions. */
  async person({ may }: { may?: string[] } = {}) {
    const patron = await this.patron();
    if (may) succeeded(await this.grants(this.admin, patron, ['catalogue', ...may]));
    succeeded(await this.setsPassword(this.admin, patron, STAFF_PASSWORD));
    const client = this.visitor();
    succeeded(await client.signsIn(patron.username, STAFF_PASSWORD));
    return Object.assign(client, patron as { id: string; cardNumber: string; username: string });
  }

  /** Another system, with an API token on these terms. */
  async system(terms: object = {}) {
    const { token, secret } = succeeded(
      await this.admin.asks(
        `mutation ($input: ApiTokenInput!) { apiTokenCreate(input: $input) { token { id } secret ${ERRORS} } }`,
        { input: { name: 'Another system', ...terms } },
      ),
    );
    return Object.assign(Client.withToken(this.url, secret), { id: token.id as string, secret });
  }

  async sets(preference: string, value: string) {
    await this.settles();
    const result = await this.app
      .get(PreferenceEditor)
      .set(RequestContext.unrestricted(), preference, value);
    if (!result.ok) throw new Error(result.errors[0].message);
  }

  passes({ days = 0, hours = 0 }) {
    return this.goesTo(this.clock.now.getTime() + (days * 24 + hours) * 3_600_000);
  }

  /** Moves the clock, and keeps `admin` signed in. */
  async goesTo(instant: string | number) {
    await this.settles();
    this.clock.now = new Date(instant);
    succeeded(await this.admin.signsIn('admin', ADMIN_PASSWORD));
  }

  /** Also waits for the night and the housekeeping with which a worker begins. */
  async startsWorker() {
    await this.app.get(Housekeeping).scheduleIfDue();
    await this.app.get(Nightly).scheduleIfDue();
    this.app.get(Worker).start();
    this.runsJobs = true;
    await this.settles();
  }

  /**
   * Waits until every event has been heard, if a worker runs. Moving the clock, setting a preference
   * and searching the tables wait too, so that no listener sees them early or writes after them.
   */
  async settles() {
    if (!this.runsJobs) return;
    await until(async () => {
      const waiting = await this.count("job WHERE state IN ('PENDING', 'GATHERED')");
      if (waiting > 0) this.app.get(Worker).sweep();
      return waiting === 0;
    });
  }

  /** Every patron as the export has them, by card number. */
  async exported() {
    const patrons: Record<string, Record<string, string>> = {};
    for await (const rows of this.app.get(PatronExport).rows(RequestContext.unrestricted())) {
      for (const cells of rows) {
        const patron = Object.fromEntries(
          EXPORT_COLUMNS.map((name, index) => [name, cells[index]]),
        );
        patrons[patron['cardnumber']] = patron;
      }
    }
    return patrons;
  }

  sql(query: string, parameters: unknown[] = []): Promise<Json[]> {
    return this.app.get(Database).query(RequestContext.unrestricted(), query, parameters);
  }

  async count(from: string): Promise<number> {
    return (await this.sql(`SELECT COUNT(*) AS n FROM ${from}`))[0].n;
  }

  /** The tables in which the text stands anywhere. */
  async tablesHolding(text: string) {
    await this.settles();
    const found = [];
    for (const row of await this.sql("SHOW FULL TABLES WHERE Table_type = 'BASE TABLE'")) {
      const table = String(Object.values(row)[0]);
      const cells = (await this.sql(`SELECT * FROM \`${table}\``)).flatMap(Object.values);
      if (cells.some((cell) => String(cell).includes(text))) found.push(table);
    }
    return found;
  }

  close() {
    return this.app.close();
  }
}

/** Looks again until the condition holds. The test's own time limit ends a wait that never does. */
export async function until(condition: () => Promise<unknown>) {
  for (let tries = 0; !(await condition()); tries++) {
    if (tries === 6000) throw new Error(`It never came true: ${condition}`);
    await new Promise((next) => setTimeout(next, 15));
  }
}
