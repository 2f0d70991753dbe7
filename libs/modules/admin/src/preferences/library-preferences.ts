import {
  choicePreference,
  ok,
  type Preference,
  PreferenceKind,
  quoted,
  refuse,
  textPreference,
} from '@carrel/core';

export const LIBRARY_NAME = textPreference(
  {
    name: 'LibraryName',
    group: 'Library',
    description: 'The name of the library service as a whole, shown at the top of every page.',
  },
  { initial: 'Carrel', maxLength: 100 },
);

export const DATE_FORMAT = choicePreference(
  {
    name: 'dateformat',
    group: 'Library',
    description: 'How dates are shown, and how a date such as 01/02/2008 in a file is read.',
  },
  'us',
  { us: 'mm/dd/yyyy', metric: 'dd/mm/yyyy', dmydot: 'dd.mm.yyyy', iso: 'yyyy-mm-dd' },
);

export const CURRENCY: Preference<string> = {
  name: 'Currency',
  group: 'Library',
  description: 'The currency in which the library keeps its accounts.',
  kind: PreferenceKind.CHOICE,
  defaultText: 'USD',
  choices: () => {
    const names = new Intl.DisplayNames('en', { type: 'currency' });
    return Intl.supportedValuesOf('currency').map((value) => ({
      value,
      label: `${value}: ${names.of(value)}`,
    }));
  },
  parse: (text) =>
    /^[A-Z]{3}$/.test(text) && Intl.supportedValuesOf('currency').includes(text)
      ? ok(text)
      : refuse('INVALID', `${quoted(text)} is not a currency code such as USD or EUR.`),
};
