import type { Field, Values } from '@carrel/web';
import type {
  PluginFieldFactsFragment as PluginField,
  PluginValueInput,
} from './generated/plugins';

const PREFIX = 'values.';

// A number is typed as text, since the kit's own number field takes whole numbers only.
const KINDS: Record<PluginField['kind'], Field['kind']> = {
  TEXT: 'text',
  NUMBER: 'text',
  SWITCH: 'switch',
  DATE: 'date',
  CHOICE: 'choice',
  SECRET: 'password',
};

export function formFieldsOf(fields: PluginField[]): Field[] {
  return fields.map(({ name, label, kind, hint, isRequired, isSet, choices }) => {
    const isKept = kind === 'SECRET' && isSet;
    return {
      name: PREFIX + name,
      label,
      kind: KINDS[kind],
      hint: isKept ? $localize`Leave it empty to keep the one that is saved.` : (hint ?? undefined),
      isRequired: isRequired && !isKept,
      isWide: kind === 'SWITCH',
      choices,
      autocomplete: kind === 'SECRET' ? 'new-password' : undefined,
    };
  });
}

export function formValuesOf(fields: PluginField[]): Values {
  return Object.fromEntries(
    fields.map(({ name, kind, value }) => [
      PREFIX + name,
      kind === 'SWITCH' ? value === 'true' : value,
    ]),
  );
}

export function inputOf(values: Partial<Values>): PluginValueInput[] {
  return Object.entries(values).map(([name, value]) => ({
    name: name.slice(PREFIX.length),
    value: value == null ? null : String(value),
  }));
}
