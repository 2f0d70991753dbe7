import { type AuthorisedValue, AuthorisedValues, Libraries, type Library } from '@carrel/admin';
import {
  Clock,
  codeKey,
  Database,
  indexBy,
  type LocalDate,
  Preferences,
  RequestContext,
} from '@carrel/core';
import { Injectable } from '@nestjs/common';
import { AttributeType } from '../attribute-types/attribute-type.entity';
import { PatronCategory } from '../categories/patron-category.entity';
import { MANDATORY_FIELDS, MIN_PASSWORD_LENGTH, STRONG_PASSWORDS } from '../preferences';
import { ALWAYS_REQUIRED, PATRON_FIELDS } from '../records/patron-fields';
import { attributeField } from '../records/patron-record';

export interface AttributeRules extends AttributeType {
  /** By the `codeKey` of each value. Null for free text. */
  allowed: Map<string, AuthorisedValue> | null;
}

/** The library's settings that the pure rules need. Each map is keyed by `codeKey`. */
export interface PatronPolicy {
  today: LocalDate;
  libraries: Map<string, Library>;
  categories: Map<string, PatronCategory>;
  attributeTypes: Map<string, AttributeRules>;
  requiredFields: Set<string>;
  /** The fields whose values no two patrons may share. */
  uniqueFields: string[];
  minPasswordLength: number;
  needsStrongPassword: boolean;
}

@Injectable()
export class PatronPolicies {
  constructor(
    private readonly db: Database,
    private readonly libraries: Libraries,
    private readonly values: AuthorisedValues,
    private readonly preferences: Preferences,
    private readonly clock: Clock,
  ) {}

  /** Read once per request or transaction. */
  current(ctx: RequestContext): Promise<PatronPolicy> {
    return ctx.once(this, () => this.load(ctx));
  }

  private async load(ctx: RequestContext): Promise<PatronPolicy> {
    const byCode = ({ code }: { code: string }): string => codeKey(code);
    const types = await this.db.repository(ctx, AttributeType).find();
    const mandatory = await this.preferences.get(ctx, MANDATORY_FIELDS);
    const fieldsOf = (chosen: AttributeType[]): string[] =>
      chosen.map(({ code }) => attributeField(code));
    return {
      today: await this.clock.today(ctx),
      libraries: await this.libraries.all(ctx),
      categories: indexBy(await this.db.repository(ctx, PatronCategory).find(), byCode),
      attributeTypes: indexBy(
        await Promise.all(types.map((type) => this.rulesOf(ctx, type))),
        byCode,
      ),
      requiredFields: new Set([
        ...ALWAYS_REQUIRED,
        ...PATRON_FIELDS.filter(({ koha }) => mandatory.includes(koha)).map(({ name }) => name),
        ...fieldsOf(types.filter(({ isMandatory }) => isMandatory)),
      ]),
      uniqueFields: [
        'cardNumber',
        'username',
        ...fieldsOf(types.filter(({ isUnique }) => isUnique)),
      ],
      minPasswordLength: await this.preferences.get(ctx, MIN_PASSWORD_LENGTH),
      needsStrongPassword: await this.preferences.get(ctx, STRONG_PASSWORDS),
    };
  }

  private async rulesOf(ctx: RequestContext, type: AttributeType): Promise<AttributeRules> {
    const category = type.authorisedValueCategoryCode;
    const values = category ? await this.values.inCategory(ctx, category) : null;
    return { ...type, allowed: values && indexBy(values, ({ value }) => codeKey(value)) };
  }
}
