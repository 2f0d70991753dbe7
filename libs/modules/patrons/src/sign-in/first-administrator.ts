import { SiteService } from '@carrel/admin';
import {
  Database,
  ok,
  Preferences,
  refuse,
  RequestContext,
  type Result,
  switchPreference,
  type Transaction,
} from '@carrel/core';
import { Injectable } from '@nestjs/common';
import { randomInt } from 'node:crypto';
import { CategoryType, PatronCategory } from '../categories/patron-category.entity';
import { PatronEditor } from '../editing/patron-editor';
import { creation } from '../records/patron-record';
import { PatronWriter } from '../records/patron-writer';
import { Patron } from '../records/patron.entity';
import { withStartingValues } from '../rules/new-patron';
import { PatronPolicies } from '../rules/patron-policy';
import { hashPassword } from './passwords';

export const ADMIN_USERNAME = 'admin';

// Stored like a preference, but not listed as one.
const IS_AWAITED = switchPreference(
  { name: 'AdministratorAwaited', group: '', description: '' },
  false,
);

const STARTING_CATEGORIES = [
  { code: 'PT', name: 'Adult', type: CategoryType.ADULT, enrolmentMonths: 12 },
  { code: 'ST', name: 'Student', type: CategoryType.ADULT, enrolmentMonths: 12 },
  { code: 'J', name: 'Junior', type: CategoryType.CHILD, enrolmentMonths: 12 },
  { code: 'S', name: 'Staff', type: CategoryType.STAFF, enrolmentMonths: 120 },
];

/** About 90 bits, in letters and digits that can't be mistaken for each other. */
export function generatePassword(): string {
  const pick = (characters: string): string => characters[randomInt(characters.length)];
  const group = (): string =>
    pick('ABCDEFGHJKLMNPQRSTUVWXYZ') +
    [1, 2, 3].map(() => pick('abcdefghijkmnpqrstuvwxyz')).join('') +
    pick('23456789');
  return [group(), group(), group(), group()].join('-');
}

/** The way in to a new library, and back in to one whose password is lost. */
@Injectable()
export class FirstAdministrator {
  constructor(
    private readonly db: Database,
    private readonly site: SiteService,
    private readonly policies: PatronPolicies,
    private readonly writer: PatronWriter,
    private readonly editor: PatronEditor,
    private readonly preferences: Preferences,
  ) {}

  /** Creates `admin` at a library's first start, and says whether it did. */
  createIfNeeded(ctx: RequestContext, password: string): Promise<boolean> {
    return this.db.transaction(ctx, async (tx) => {
      if (!(await this.isNeeded(tx))) return false;
      const library = await this.site.firstLibrary(tx);
      const given = {
        cardNumber: ADMIN_USERNAME,
        username: ADMIN_USERNAME,
        surname: 'Administrator',
        libraryCode: library.code,
        categoryCode: await this.staffCategory(tx),
        password: await hashPassword(password),
        permissions: ['superlibrarian'],
      };
      const record = withStartingValues(given, await this.policies.current(tx));
      await this.writer.write(tx, [creation(record)], new Map());
      return true;
    });
  }

  /** For a library that gets its patrons from elsewhere before it has ever been started. */
  addAtNextStart(tx: Transaction): Promise<void> {
    return this.preferences.store(tx, IS_AWAITED, '1');
  }

  /** Gives the patron a generated password, and returns it. */
  async resetPassword(ctx: RequestContext, username: string): Promise<Result<string>> {
    const patron = await this.db.repository(ctx, Patron).findOneBy({ username });
    if (!patron) return refuse('NOT_FOUND', `Nobody has the username ${username}.`);
    const { minPasswordLength } = await this.policies.current(ctx);
    let password = generatePassword();
    while (password.length < minPasswordLength) password += `-${generatePassword()}`;
    const result = await this.editor.setPassword(ctx, patron.id, password);
    return result.ok ? ok(password) : result;
  }

  private async staffCategory(tx: Transaction): Promise<string> {
    const categories = this.db.repository(tx, PatronCategory);
    // Copies, since TypeORM writes the rows that it reads back, in their own order, into what it is given.
    if (!(await categories.exists())) await categories.insert(structuredClone(STARTING_CATEGORIES));
    const all = await categories.find({ order: { code: 'ASC' } });
    return (all.find(({ type }) => type === CategoryType.STAFF) ?? all[0]).code;
  }

  private async isNeeded(tx: Transaction): Promise<boolean> {
    // Any row that always exists will do, to make two processes that start together take turns.
    await this.db.query(tx, "SELECT 1 FROM preference WHERE name = 'LibraryName' FOR UPDATE");
    const patrons = this.db.repository(tx, Patron);
    if (!(await this.preferences.get(tx, IS_AWAITED))) return !(await patrons.exists());
    await this.preferences.store(tx, IS_AWAITED, '0');
    return !(await patrons.existsBy([
      { username: ADMIN_USERNAME },
      { cardNumber: ADMIN_USERNAME },
    ]));
  }
}
