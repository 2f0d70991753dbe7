import {
  Database,
  ok,
  OPAC_MAINTENANCE,
  Preferences,
  RecordEditor,
  refuse,
  refuseAll,
  RequestContext,
  type Result,
  switchPreference,
  TIME_ZONE,
  type Transaction,
  type UserError,
  userError,
} from '@carrel/core';
import { Injectable } from '@nestjs/common';
import { Field, InputType, ObjectType } from '@nestjs/graphql';
import { LIBRARY_TABLE } from '../libraries/libraries';
import { Library } from '../libraries/library.entity';
import { CURRENCY, DATE_FORMAT, LIBRARY_NAME } from '../preferences/library-preferences';
import { PreferenceEditor } from '../preferences/preference-editor';

// Stored like a preference, but not listed as one: only set-up itself may change it.
const IS_SET_UP = switchPreference({ name: 'SetUpDone', group: '', description: '' }, false);

@ObjectType({ description: 'What every page needs to know about the library.' })
export class Site {
  @Field({ description: 'The name of the library service.' })
  name!: string;

  @Field({ description: 'An IANA time zone, such as Europe/London.' })
  timeZone!: string;

  @Field({ description: 'An ISO 4217 code, such as EUR.' })
  currency!: string;

  @Field({ description: 'us, metric, dmydot or iso.' })
  dateFormat!: string;

  @Field({ description: 'False until `siteSetUp` has been done.' })
  isSetUp!: boolean;

  @Field({ description: 'Whether `OpacMaintenance` closes the public catalogue to all but staff.' })
  isInMaintenance!: boolean;

  @Field(() => [String], {
    description: 'The optional workflows that are switched on, by the names of their preferences.',
  })
  workflows!: string[];
}

@InputType({ description: 'The answers of the first-run page.' })
export class SiteSetUpInput {
  @Field({ description: 'The name of the library service.' })
  name!: string;

  @Field({ description: 'An IANA time zone, such as Europe/London.' })
  timeZone!: string;

  @Field({ description: 'An ISO 4217 code, such as EUR.' })
  currency!: string;

  @Field({ description: 'us, metric, dmydot or iso.' })
  dateFormat!: string;

  @Field({ description: "The first branch's code." })
  libraryCode!: string;

  @Field({ description: "The first branch's name." })
  libraryName!: string;
}

const SET_UP_PREFERENCES = {
  name: LIBRARY_NAME,
  timeZone: TIME_ZONE,
  currency: CURRENCY,
  dateFormat: DATE_FORMAT,
};

@Injectable()
export class SiteService {
  constructor(
    private readonly db: Database,
    private readonly preferences: Preferences,
    private readonly preferenceEditor: PreferenceEditor,
    private readonly editor: RecordEditor,
  ) {}

  async describe(ctx: RequestContext): Promise<Site> {
    return {
      name: await this.preferences.get(ctx, LIBRARY_NAME),
      timeZone: await this.preferences.get(ctx, TIME_ZONE),
      currency: await this.preferences.get(ctx, CURRENCY),
      dateFormat: await this.preferences.get(ctx, DATE_FORMAT),
      isSetUp: await this.preferences.get(ctx, IS_SET_UP),
      isInMaintenance: await this.preferences.get(ctx, OPAC_MAINTENANCE),
      workflows: await this.preferences.workflowsInUse(ctx),
    };
  }

  /** The first administrator must belong somewhere, so a stand-in waits for set-up to name it. */
  async firstLibrary(tx: Transaction): Promise<Library> {
    const libraries = this.db.repository(tx, Library);
    const [existing] = await libraries.find({ take: 1 });
    return existing ?? libraries.save({ code: 'MAIN', name: 'Main library' });
  }

  setUp(ctx: RequestContext, input: SiteSetUpInput): Promise<Result<Site>> {
    return this.db.transaction(ctx, async (tx) => {
      if (await this.preferences.get(tx, IS_SET_UP)) {
        return refuse('ALREADY_SET_UP', 'The library is already set up. Use Administration.');
      }
      const errors = input.name.trim() ? [] : [userError('REQUIRED', 'Name is required.', 'name')];
      for (const [field, { name }] of Object.entries(SET_UP_PREFERENCES)) {
        const text = input[field as keyof typeof SET_UP_PREFERENCES];
        const result = await this.preferenceEditor.set(tx, name, text, field);
        if (!result.ok) errors.push(...result.errors);
      }
      errors.push(...(await this.nameFirstLibrary(tx, input)));
      if (errors.length > 0) return refuseAll(errors);
      await this.markSetUp(tx);
      return ok(await this.describe(tx));
    });
  }

  markSetUp(tx: Transaction): Promise<void> {
    return this.preferences.store(tx, IS_SET_UP, '1');
  }

  private async nameFirstLibrary(tx: Transaction, input: SiteSetUpInput): Promise<UserError[]> {
    const { code } = await this.firstLibrary(tx);
    const values = { code: input.libraryCode, name: input.libraryName };
    const result = await this.editor.update(tx, LIBRARY_TABLE, code, values);
    if (result.ok) return [];
    return result.errors.map((error) => ({
      ...error,
      field: [error.field?.[0] === 'name' ? 'libraryName' : 'libraryCode'],
    }));
  }
}
