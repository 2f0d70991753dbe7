import { ADMINISTRATION_LOG } from '@carrel/admin';
import {
  type EditableTable,
  labelOf,
  List,
  StringFilter,
  type Transaction,
  type UserError,
  userError,
} from '@carrel/core';
import type { Type } from '@nestjs/common';
import { CirculationRule } from './circulation-rule.entity';
import type { ScopedRule } from './rule-book';

const MAX_NUMBER = 9999;
const NUMBERS = [
  'loanLength',
  'maxLoans',
  'renewalsAllowed',
  'renewalLength',
  'maxHolds',
  'fineInterval',
  'graceLength',
] as const;
const SCOPE_TABLES = [
  ['libraryCode', 'library'],
  ['categoryCode', 'patron_category'],
  ['itemTypeCode', 'item_type'],
] as const;

export const RULE_LIST = new List<CirculationRule>({
  name: 'CirculationRule',
  node: CirculationRule,
  key: 'id',
  sorts: {
    LIBRARY: ['libraryCode', 'categoryCode', 'itemTypeCode'],
    CATEGORY: ['categoryCode', 'itemTypeCode'],
    ITEM_TYPE: ['itemTypeCode', 'categoryCode'],
  },
  searches: ['libraryCode', 'categoryCode', 'itemTypeCode'],
  filters: { libraryCode: { type: () => StringFilter, description: 'By library.' } },
});

export const CIRCULATION_RULE_TABLE: EditableTable<CirculationRule> = {
  entity: CirculationRule,
  key: 'id',
  noun: 'circulation rule',
  auditModule: ADMINISTRATION_LOG,
  check: async (rule, tx) => [
    ...rangeErrors(rule),
    ...(await scopeErrors(CirculationRule, rule, tx)),
  ],
};

function rangeErrors(rule: CirculationRule): UserError[] {
  const outOfRange = NUMBERS.filter(
    (field) => (rule[field] ?? 0) < 0 || (rule[field] ?? 0) > MAX_NUMBER,
  );
  const badAmounts = (['fine', 'fineCap'] as const).filter(
    (field) => !/^\d{1,6}\./.test(rule[field] ?? '0.'),
  );
  return [
    ...outOfRange.map((field) =>
      userError('INVALID', `${labelOf(field)} must be from 0 to 9,999.`, field),
    ),
    ...badAmounts.map((field) =>
      userError('INVALID', `${labelOf(field)} must be from 0 to 999,999.`, field),
    ),
  ];
}

/** Also spells each code as its own table does. */
export async function scopeErrors(
  entity: Type<ScopedRule>,
  rule: ScopedRule,
  tx: Transaction,
): Promise<UserError[]> {
  for (const [field, table] of SCOPE_TABLES) {
    if (!rule[field]) continue;
    const [found] = await tx.manager.query(`SELECT code FROM ${table} WHERE code = ?`, [
      rule[field],
    ]);
    if (!found)
      return [userError('NOT_FOUND', `There is no such ${table.replace('_', ' ')}.`, field)];
    rule[field] = found.code;
  }
  // A unique index would not do, since it takes any two nulls for different.
  const rules = await tx.manager.find(entity, { lock: { mode: 'pessimistic_write' } });
  const isTwin = (other: ScopedRule): boolean =>
    other.id !== rule.id && SCOPE_TABLES.every(([field]) => other[field] === (rule[field] ?? null));
  return rules.some(isTwin)
    ? [userError('TAKEN', 'There is already a rule for this library, category and item type.')]
    : [];
}
