import {
  choicePreference,
  ok,
  type Permission,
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

const BASE_URL_TEXT = textPreference(
  {
    name: 'OPACBaseURL',
    group: 'Notices',
    description:
      'The address of the public catalogue, for links in notices, feeds and records. While it is empty, password reset and self-registration are not offered.',
  },
  { initial: '', maxLength: 255 },
);

export const OPAC_BASE_URL: Preference<string> = {
  ...BASE_URL_TEXT,
  parse: (text) =>
    text === '' || (/^https?:\/\/[^\s?#]+$/i.test(text) && URL.canParse(text))
      ? BASE_URL_TEXT.parse(text)
      : refuse('INVALID', 'Give a whole address, such as https://library.example.org.'),
};

/** A preference with a rule that its text alone can't settle. */
export interface GuardedPreference<T = unknown> extends Preference<T> {
  /** What it takes to change it, besides the permission for all preferences. */
  needs?: Permission;
  /** Its value, if it has one, is a library's code. */
  namesLibrary?: boolean;
}
