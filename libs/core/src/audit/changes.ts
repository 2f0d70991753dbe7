import { Injectable } from '@nestjs/common';
import { Field, ObjectType } from '@nestjs/graphql';
import { labelOf } from '../text/wording';

/** Each changed field with its value before and after. An empty value is null. */
export type Changes = Record<string, [before: unknown, after: unknown]>;

export function isSameValue(a: unknown, b: unknown): boolean {
  if (a == null || b == null) return a == null && b == null;
  return a === b || (typeof a === 'object' && JSON.stringify(a) === JSON.stringify(b));
}

/** The fields of `wanted` that differ from `before`. A field that is undefined is not wanted. */
export function changesTo(before: object, wanted: object): Changes {
  const changes: Changes = {};
  for (const field of Object.keys(wanted)) {
    const after = (wanted as Record<string, unknown>)[field];
    const old = (before as Record<string, unknown>)[field] ?? null;
    if (after !== undefined && !isSameValue(old, after)) changes[field] = [old, after];
  }
  return changes;
}

export function reversed(changes: Changes): Changes {
  const back: Changes = {};
  for (const field in changes) back[field] = [changes[field][1], changes[field][0]];
  return back;
}

export function isEmpty(changes: Changes): boolean {
  for (const _field in changes) return false;
  return true;
}

@ObjectType({ description: 'One field before and after a change, worded for a person.' })
export class FieldChange {
  @Field({ description: "The field's name in this schema." })
  field!: string;

  @Field({ description: "The field's name on screen." })
  label!: string;

  @Field(() => String, { nullable: true, description: 'Null if it was empty.' })
  before!: string | null;

  @Field(() => String, { nullable: true, description: 'Null if it is now empty.' })
  after!: string | null;
}

/** How one type of subject words its fields. */
export interface ChangeWording {
  label(field: string): string;
  value(field: string, value: unknown): string | null;
}

export const PLAIN_WORDING: ChangeWording = {
  label: labelOf,
  value: (_field, value) => {
    if (value == null) return null;
    if (typeof value === 'boolean') return value ? 'Yes' : 'No';
    if (Array.isArray(value)) return value.join(', ');
    return typeof value === 'object' ? JSON.stringify(value) : String(value);
  },
};

/** Words the changes in the audit log and in batches. */
@Injectable()
export class ChangeWordings {
  private readonly bySubjectType = new Map<string, ChangeWording>();

  register(subjectType: string, wording: ChangeWording): void {
    this.bySubjectType.set(subjectType, wording);
  }

  describe(subjectType: string, changes: Changes): FieldChange[] {
    const wording = this.bySubjectType.get(subjectType) ?? PLAIN_WORDING;
    return Object.entries(changes).map(([field, [before, after]]) => ({
      field,
      label: wording.label(field),
      before: wording.value(field, before),
      after: wording.value(field, after),
    }));
  }
}
