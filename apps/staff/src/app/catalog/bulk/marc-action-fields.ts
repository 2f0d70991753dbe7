import type { Field } from '@carrel/web';
import type { MarcActionKind } from './generated/bulk';

const TAG: Field = { name: 'tag', label: $localize`Tag`, isRequired: true };
const CODE: Field = { name: 'code', label: $localize`Subfield`, isRequired: true };
const INDICATORS: Field = { name: 'indicators', label: $localize`Indicators` };
const VALUE: Field = { name: 'value', label: $localize`Value`, isRequired: true, isWide: true };
const HOLDING: Field = { name: 'text', label: $localize`Only if it holds`, isWide: true };

export const MARC_ACTIONS: Record<
  MarcActionKind,
  { label: string; hint: string; fields: Field[] }
> = {
  ADD_FIELD: {
    label: $localize`Add a field`,
    hint: $localize`A record that has the same field is left alone. In indicators, _ is a blank.`,
    fields: [TAG, INDICATORS, CODE, VALUE],
  },
  SET_SUBFIELD: {
    label: $localize`Set a subfield`,
    hint: $localize`In every field with this tag. A missing subfield or field is added.`,
    fields: [TAG, CODE, VALUE],
  },
  REPLACE_TEXT: {
    label: $localize`Replace text`,
    hint: $localize`Capitals and accents must match.`,
    fields: [
      TAG,
      CODE,
      { name: 'text', label: $localize`Find`, isRequired: true, isWide: true },
      { name: 'value', label: $localize`Replace with`, isWide: true },
    ],
  },
  DELETE_SUBFIELD: {
    label: $localize`Delete a subfield`,
    hint: $localize`A field that is left empty goes too.`,
    fields: [TAG, CODE, HOLDING],
  },
  DELETE_FIELD: {
    label: $localize`Delete a field`,
    hint: $localize`Every field with this tag, unless you give a text that it must hold.`,
    fields: [TAG, HOLDING],
  },
};
