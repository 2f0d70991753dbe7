import { DATE_FORMAT } from '@carrel/admin';
import {
  looseKey,
  ok,
  Preferences,
  quoted,
  refuse,
  refuseAll,
  RequestContext,
  type Result,
  type UserError,
} from '@carrel/core';
import type { DateOrder } from '@carrel/tabular';
import { Injectable } from '@nestjs/common';
import { ALL_ATTRIBUTES, type Target, targetNamed, targetsOf } from '../import/columns/targets';
import { readAttributes, readDay, readField } from '../import/reading/read-cells';
import { NO_END } from '../restrictions/restriction-summary';
import { PatronPolicies, type PatronPolicy } from '../rules/patron-policy';
import { AttributeAction, type Modification, RestrictionLifting } from './modification-input';

/** A change under a column name of the import. An empty value clears the field. */
export interface ColumnChange {
  target: string;
  value: string;
  /** For attributes. SET, unless given. */
  action?: AttributeAction;
}

/** Turns changes in the import's column names and spellings, as a command gives them, into a modification. */
@Injectable()
export class ModificationReader {
  constructor(
    private readonly policies: PatronPolicies,
    private readonly preferences: Preferences,
  ) {}

  async read(ctx: RequestContext, changes: ColumnChange[]): Promise<Result<Modification>> {
    const policy = await this.policies.current(ctx);
    const format = await this.preferences.get(ctx, DATE_FORMAT);
    const draft = new Draft(policy, format === 'us' ? 'mdy' : 'dmy');
    const targets = targetsOf(policy);
    const errors = changes.flatMap((change): UserError[] => {
      const target =
        targetNamed(targets, change.target) ??
        targets.find(
          ({ recordField, field }) => field && looseKey(recordField) === looseKey(change.target),
        );
      const result = target
        ? draft.add(target, change.value.trim(), change.action ?? AttributeAction.SET)
        : refuse(
            'NOT_FOUND',
            "There is no such field. Use a column of the import's template, or an attribute's code.",
          );
      return result.ok
        ? []
        : result.errors.map((error) => ({
            ...error,
            message: `${quoted(change.target)}: ${error.message}`,
          }));
    });
    return errors.length > 0 ? refuseAll(errors) : ok(draft.modification);
  }
}

class Draft {
  private readonly fields: Record<string, unknown> = {};
  private readonly attributes: NonNullable<Modification['attributes']> = [];
  readonly modification: Modification = { fields: this.fields, attributes: this.attributes };

  constructor(
    private readonly policy: PatronPolicy,
    private readonly order: DateOrder,
  ) {}

  add(
    { name, field, attributeType }: Target,
    text: string,
    action: AttributeAction,
  ): Result<unknown> {
    if (attributeType) return ok(this.addAttribute(attributeType.code, action, text));
    if (name === ALL_ATTRIBUTES) return this.addAttributes(text, action);
    if (action !== AttributeAction.SET)
      return refuse('INVALID', 'Only an attribute has values to add and remove.');
    if (name === 'debarred' || name === 'debarredcomment') return this.addRestriction(name, text);
    if (!field)
      return refuse('INVALID', "Passwords, permissions and guarantors can't be modified in bulk.");
    if (field.name in this.fields) return refuse('INVALID', 'The field is given twice.');
    const value = text ? readField(field, text, this.order, this.policy) : ok(null);
    if (value.ok) this.fields[field.name] = value.value;
    return value;
  }

  /** Values that are set one after the other belong together, so that a patron can be given two teams. */
  private addAttribute(code: string, action: AttributeAction, value: string): void {
    const earlier = this.attributes.find((each) => each.code === code && each.action === action);
    if (earlier) earlier.values.push(value);
    else this.attributes.push({ code, action, values: [value] });
  }

  private addAttributes(text: string, action: AttributeAction): Result<unknown> {
    const everyType = [...this.policy.attributeTypes.values()].map((type) => [type, ''] as const);
    const given = text ? readAttributes(text, this.policy) : ok(everyType);
    for (const [{ code }, value] of given.ok ? given.value : [])
      this.addAttribute(code, action, value);
    return given;
  }

  private addRestriction(name: string, text: string): Result<unknown> {
    const { modification } = this;
    if (!text && name === 'debarredcomment')
      return refuse(
        'INVALID',
        'A comment goes only with its restriction. Clear debarred to lift them.',
      );
    if (!text) return ok((modification.liftRestrictions = RestrictionLifting.ALL));
    const restriction = (modification.addRestriction ??= {});
    if (name === 'debarredcomment') return ok((restriction.comment = text));
    const day = readDay(text, this.order);
    if (day.ok) restriction.expiresOn = day.value === NO_END ? null : day.value;
    return day;
  }
}
