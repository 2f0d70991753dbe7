import type { Field } from '@carrel/web';

/** The short name that files and reports use. It is given once. */
export function codeField(isNew: boolean): Field {
  return {
    name: 'code',
    label: $localize`Code`,
    isRequired: isNew,
    isFixed: !isNew,
    hint: isNew ? $localize`For files and reports. It never changes.` : undefined,
  };
}
