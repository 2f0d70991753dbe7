import { ok, refuse } from '../results/result';
import { quoted } from '../text/wording';
import { numberPreference, type Preference, PreferenceKind, switchPreference } from './preference';

// The runtime lists some zones under an older name only, but knows the present one too.
const knownZones = new Set<string>();

function isTimeZone(name: string): boolean {
  if (knownZones.has(name)) return true;
  try {
    new Intl.DateTimeFormat('en', { timeZone: name });
  } catch {
    return false;
  }
  knownZones.add(name);
  return true;
}

export const TIME_ZONE: Preference<string> = {
  name: 'TimeZone',
  group: 'Library',
  description: 'The time zone in which days begin and end, and in which times are shown.',
  kind: PreferenceKind.CHOICE,
  defaultText: 'UTC',
  choices: () =>
    ['UTC', ...Intl.supportedValuesOf('timeZone')].map((value) => ({
      value,
      label: value.replaceAll('_', ' '),
    })),
  parse: (text) =>
    isTimeZone(text)
      ? ok(text)
      : refuse('INVALID', `${quoted(text)} is not a time zone. Use a name such as Europe/London.`),
};

export const OPAC_MAINTENANCE = switchPreference(
  {
    name: 'OpacMaintenance',
    group: 'Public catalogue',
    description: "Close the public catalogue and patrons' accounts to everyone but staff.",
  },
  false,
);

export const UNDO_DAYS = numberPreference(
  {
    name: 'BatchUndoDays',
    group: 'Logs and undo',
    description:
      'Days for which a batch can be undone. After that its rows keep only their outcomes.',
  },
  { initial: 30, min: 1, max: 3650 },
);
