import {
  codeErrors,
  codeKey,
  Database,
  type EditableTable,
  groupBy,
  List,
  RequestContext,
  StringFilter,
  type Transaction,
  type UserError,
  userError,
} from '@carrel/core';
import { Injectable } from '@nestjs/common';
import { In } from 'typeorm';
import { ADMINISTRATION_LOG } from '../admin-log';
import { AuthorisedValue, AuthorisedValueCategory } from './authorised-value.entity';

export const CATEGORY_LIST = new List<AuthorisedValueCategory>({
  name: 'AuthorisedValueCategory',
  node: AuthorisedValueCategory,
  key: 'code',
  sorts: { CODE: ['code'], DESCRIPTION: ['description'] },
  searches: ['code', 'description'],
});

export const VALUE_LIST = new List<AuthorisedValue>({
  name: 'AuthorisedValue',
  node: AuthorisedValue,
  key: 'id',
  sorts: { CATEGORY: ['categoryCode', 'label'], VALUE: ['value'], LABEL: ['label'] },
  searches: ['categoryCode', 'value', 'label'],
  filters: { categoryCode: { type: () => StringFilter, description: 'By category.' } },
});

export const CATEGORY_TABLE: EditableTable<AuthorisedValueCategory> = {
  entity: AuthorisedValueCategory,
  key: 'code',
  noun: 'authorised value category',
  auditModule: ADMINISTRATION_LOG,
  inUseWhile: 'it has values, or a field takes its values from it',
  check: ({ code }) => codeErrors(code),
};

export const VALUE_TABLE: EditableTable<AuthorisedValue> = {
  entity: AuthorisedValue,
  key: 'id',
  noun: 'authorised value',
  auditModule: ADMINISTRATION_LOG,
  uniqueField: 'value',
  check: (value, tx) => checkValueCategory(tx, value, 'categoryCode'),
};

/** Checks that a field names a category, and spells it as the category does. */
export async function checkValueCategory<Field extends string>(
  tx: Transaction,
  record: Record<Field, string | null>,
  field: Field,
): Promise<UserError[]> {
  const code = record[field];
  if (!code) return [];
  const category = await tx.manager.findOneBy(AuthorisedValueCategory, { code });
  if (!category) return [userError('NOT_FOUND', 'There is no such category of values.', field)];
  record[field] = category.code;
  return [];
}

@Injectable()
export class AuthorisedValues {
  constructor(private readonly db: Database) {}

  /** A category's values, in the order of their labels. */
  async inCategory(ctx: RequestContext, categoryCode: string): Promise<AuthorisedValue[]> {
    const values = await ctx.load('authorised values', categoryCode, async (codes) =>
      groupBy(
        await this.db
          .repository(ctx, AuthorisedValue)
          .find({ where: { categoryCode: In(codes) }, order: { label: 'ASC' } }),
        (value) => value.categoryCode,
      ),
    );
    return values ?? [];
  }

  /** What patrons call a value. One that is on no list stands for itself. */
  async publicLabel(
    ctx: RequestContext,
    categoryCode: string,
    value: string | null,
  ): Promise<string | null> {
    if (!value) return null;
    const values = await this.inCategory(ctx, categoryCode);
    const listed = values.find((each) => codeKey(each.value) === codeKey(value));
    return listed?.publicLabel ?? listed?.label ?? value;
  }
}
