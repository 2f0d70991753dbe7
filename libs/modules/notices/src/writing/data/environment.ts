import { CURRENCY, DATE_FORMAT } from '@carrel/admin';
import { Clock, Database, Preferences, RequestContext } from '@carrel/core';
import { Injectable } from '@nestjs/common';
import type { TemplateEnvironment } from '../../syntax';
import { CURRENCY_FORMAT, TIME_FORMAT } from '../preferences';
import { loadContents } from './news';
import { RowReader } from './row-reader';
import type { Row } from './shapes';

/** The only preferences that a template can read. */
const READABLE_PREFERENCES = [
  ...['LibraryName', 'OPACBaseURL', 'TimeZone', 'dateformat', 'TimeFormat'],
  ...['Currency', 'CurrencyFormat', 'noissuescharge', 'ReservesMaxPickUpDelay'],
  'MembershipExpiryDaysNotice',
];

export interface Reading {
  reader: RowReader;
  environment: TemplateEnvironment;
  names: ReadonlySet<string>;
  /** Empty unless a template reads attributes. */
  attributeTypes: Row[];
}

/** Loads what is the same for every notice of a run. */
@Injectable()
export class TemplateEnvironments {
  constructor(
    private readonly db: Database,
    private readonly preferences: Preferences,
    private readonly clock: Clock,
  ) {}

  async open(ctx: RequestContext, names: ReadonlySet<string>): Promise<Reading> {
    const [now, zone] = [this.clock.now(), await this.clock.zone(ctx)];
    const reader = new RowReader(this.db, ctx, names, zone, now);
    const libraries = await reader.loadAll('library', 'branchname');
    const itemTypes = await reader.loadAll('itemType', 'description');
    const authorisedValues = await reader.loadAll('authorisedValue', 'category, lib');
    if (names.has('librarian')) await reader.load('patron', [ctx.actor?.id]);
    const environment: TemplateEnvironment = {
      now,
      timeZone: zone.name,
      dateformat: await this.preferences.get(ctx, DATE_FORMAT),
      timeFormat: await this.preferences.get(ctx, TIME_FORMAT),
      currency: await this.preferences.get(ctx, CURRENCY),
      currencyFormat: await this.preferences.get(ctx, CURRENCY_FORMAT),
      libraries,
      signedInLibrary: ctx.actor?.libraryCode ?? null,
      librarian: reader.row('patron', ctx.actor?.id),
      itemTypes,
      authorisedValues,
      preferences: await this.readablePreferences(ctx),
      additionalContents: await loadContents(this.db, ctx, names, zone.dateOf(now)),
    };
    const attributeTypes = names.has('extended_attributes')
      ? await reader.loadAll('attributeType', 'code')
      : [];
    return { reader, environment, names, attributeTypes };
  }

  private async readablePreferences(ctx: RequestContext): Promise<Record<string, string>> {
    const texts: Record<string, string> = {};
    for (const preference of this.preferences.definitions) {
      if (READABLE_PREFERENCES.includes(preference.name))
        texts[preference.name] = await this.preferences.text(ctx, preference);
    }
    return texts;
  }
}
