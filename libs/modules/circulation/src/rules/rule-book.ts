import { codeKey } from '@carrel/core';
import type { CirculationRule } from './circulation-rule.entity';

export interface RuleScope {
  libraryCode: string;
  categoryCode: string;
  itemTypeCode: string;
}

/** Whatever applies by library, category and item type. Null stands for all. */
export type ScopedRule = { id: number } & Record<keyof RuleScope, string | null>;

const SCOPE_WEIGHTS = [
  ['libraryCode', 4],
  ['categoryCode', 2],
  ['itemTypeCode', 1],
] as const;

const weightOf = (rule: ScopedRule): number =>
  SCOPE_WEIGHTS.reduce((sum, [field, weight]) => sum + (rule[field] ? weight : 0), 0);

/** Finds the rule that fits a loan best. */
export class RuleBook<Rule extends ScopedRule = CirculationRule> {
  private readonly bestFirst: Rule[];

  constructor(rules: Rule[]) {
    this.bestFirst = [...rules].sort((a, b) => weightOf(b) - weightOf(a) || a.id - b.id);
  }

  ruleFor(scope: RuleScope): Rule | undefined {
    return this.bestFirst.find((rule) =>
      SCOPE_WEIGHTS.every(
        ([field]) => !rule[field] || codeKey(rule[field]) === codeKey(scope[field]),
      ),
    );
  }

  /**
   * How many of a patron's loans or holds use up a rule's limit: those of its library, if it has
   * one, and of the item types that it governs here. A type with a rule of its own has its own limit.
   */
  countUnder(rule: Rule, scope: RuleScope, held: Omit<RuleScope, 'categoryCode'>[]): number {
    return held.filter(
      ({ libraryCode, itemTypeCode }) =>
        (!rule.libraryCode || rule.libraryCode === libraryCode) &&
        this.ruleFor({ ...scope, itemTypeCode }) === rule,
    ).length;
  }
}
