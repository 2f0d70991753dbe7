import type { Scope } from '../../../circulation/rules/scope-choices';

/** "Centerville · All categories · DVD" */
export function scopeName(scopes: Scope[], trigger: Record<Scope['name'], string | null>): string {
  return scopes
    .map(({ name, all, choices }) => {
      const code = trigger[name];
      return choices.find(({ value }) => value === code)?.label ?? code ?? all;
    })
    .join(' · ');
}
