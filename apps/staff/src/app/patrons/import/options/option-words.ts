import type { Alternative } from './option-group';

export const ALTERNATIVES = {
  overwrite: [
    {
      label: $localize`Leave them as they are`,
      help: $localize`The row is skipped. Only new patrons are added.`,
    },
    {
      label: $localize`Overwrite them`,
      help: $localize`They take the file's values. Fields that it has no column for stay.`,
    },
  ],
  keepOnBlank: [
    {
      label: $localize`Clear the field`,
      help: $localize`What the patron has there now is removed.`,
    },
    {
      label: $localize`Keep the field`,
      help: $localize`Only cells with something in them make a change.`,
    },
  ],
  replaceAllAttributes: [
    {
      label: $localize`Replace only those in the file`,
      help: $localize`Attribute types that a row does not name stay.`,
    },
    {
      label: $localize`Replace all attributes`,
      help: $localize`Attribute types that a row does not name are removed.`,
    },
  ],
} satisfies Record<string, [off: Alternative, on: Alternative]>;
