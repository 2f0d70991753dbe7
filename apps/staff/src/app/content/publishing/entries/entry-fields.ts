import type { Choice, Field } from '@carrel/web';
import type { Kind } from './kinds';

interface Choices {
  locations: (Choice & { description: string })[];
  /** The one that is chosen. */
  location: unknown;
  libraries: Choice[];
}

/** What an entry has besides its texts. */
export function settingFields(kind: Kind, { locations, location, libraries }: Choices): Field[] {
  const position: Field = {
    name: 'position',
    label: $localize`Position`,
    kind: 'number',
    hint: kind.order,
  };
  return [
    {
      name: 'location',
      label: $localize`Display location`,
      kind: 'choice',
      choices: locations,
      isRequired: true,
      hint: locations.find(({ value }) => value === location)?.description,
    },
    {
      name: 'libraryCode',
      label: $localize`Library`,
      kind: 'choice',
      choices: libraries,
      noneLabel: $localize`All libraries`,
      hint: $localize`Leave it empty for all libraries.`,
    },
    {
      name: 'code',
      label: $localize`Code`,
      hint:
        kind.value === 'PAGE'
          ? $localize`The end of its address. Made from the title if empty.`
          : $localize`Made from the title if empty.`,
    },
    { name: 'publishedOn', label: $localize`Publication date`, kind: 'date', isRequired: true },
    {
      name: 'expiresOn',
      label: $localize`Expiry date`,
      kind: 'date',
      hint: $localize`The last day on which it is shown.`,
    },
    ...(kind.order ? [position] : []),
  ];
}
