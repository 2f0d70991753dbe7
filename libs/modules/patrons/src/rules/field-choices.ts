import type { Choice } from '@carrel/core';
import { FieldKind, type PatronField } from '../records/patron-fields';
import type { PatronPolicy } from './patron-policy';

/** The values that a field may take, or none if it takes any. */
export function choicesOf(field: PatronField, policy: PatronPolicy): Choice[] {
  if (field.kind === FieldKind.LIBRARY) return byName(policy.libraries.values());
  if (field.kind === FieldKind.CATEGORY) return byName(policy.categories.values());
  return field.choiceSet?.choices ?? [];
}

function byName(rows: Iterable<{ code: string; name: string }>): Choice[] {
  return [...rows]
    .map(({ code, name }) => ({ value: code, label: name }))
    .sort((a, b) => a.label.localeCompare(b.label));
}
