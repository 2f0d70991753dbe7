import { Temporal } from 'temporal-polyfill';

/** A time on some zone's clock. */
export interface WallClock {
  /** Its UTC fields are what the clock shows. */
  shown: Date;
  timeZone: string;
}

const MS_A_DAY = 86_400_000;
const REMEMBERED = 200;
const namers = new Map<string, Intl.DateTimeFormat>();

export function wallClockAt(epochMilliseconds: number, timeZone: string): WallClock {
  const zoned =
    Temporal.Instant.fromEpochMilliseconds(epochMilliseconds).toZonedDateTimeISO(timeZone);
  return { shown: new Date(epochMilliseconds + zoned.offsetNanoseconds / 1e6), timeZone };
}

function zonedOf({ shown, timeZone }: WallClock): Temporal.ZonedDateTime {
  return Temporal.PlainDateTime.from(shown.toISOString().slice(0, -1)).toZonedDateTime(timeZone);
}

/** Takes a POSIX name such as fr_CA.UTF-8, and is English for one that it doesn't know. */
function namer(locale: string, options: Intl.DateTimeFormatOptions): Intl.DateTimeFormat {
  const tag = /^[a-z]{2,3}(?:[_-][A-Z]{2})?(?![a-z])/.exec(locale)?.[0].replace('_', '-') ?? 'en';
  const key = tag + Object.entries(options).join();
  let format = namers.get(key);
  if (!format) {
    if (namers.size >= REMEMBERED) namers.clear();
    format = new Intl.DateTimeFormat([tag, 'en'], {
      timeZone: 'UTC',
      calendar: 'gregory',
      ...options,
    });
    namers.set(key, format);
  }
  return format;
}

function dayOfYear(day: Date): number {
  return Math.floor((day.getTime() - Date.UTC(day.getUTCFullYear(), 0, 1)) / MS_A_DAY) + 1;
}

/** The Thursday of a week decides which year the week belongs to. */
function thursdayOf(day: Date): Date {
  return new Date(day.getTime() + (4 - (day.getUTCDay() || 7)) * MS_A_DAY);
}

const NUMBERS: Record<string, [read: (shown: Date) => number, width: number, padding?: string]> = {
  Y: [(shown) => shown.getUTCFullYear(), 1],
  C: [(shown) => Math.floor(shown.getUTCFullYear() / 100), 2],
  y: [(shown) => shown.getUTCFullYear() % 100, 2],
  m: [(shown) => shown.getUTCMonth() + 1, 2],
  d: [(shown) => shown.getUTCDate(), 2],
  e: [(shown) => shown.getUTCDate(), 2, ' '],
  H: [(shown) => shown.getUTCHours(), 2],
  k: [(shown) => shown.getUTCHours(), 2, ' '],
  I: [(shown) => shown.getUTCHours() % 12 || 12, 2],
  l: [(shown) => shown.getUTCHours() % 12 || 12, 2, ' '],
  M: [(shown) => shown.getUTCMinutes(), 2],
  S: [(shown) => shown.getUTCSeconds(), 2],
  j: [dayOfYear, 3],
  u: [(shown) => shown.getUTCDay() || 7, 1],
  w: [(shown) => shown.getUTCDay(), 1],
  U: [(shown) => Math.floor((dayOfYear(shown) + 6 - shown.getUTCDay()) / 7), 2],
  W: [(shown) => Math.floor((dayOfYear(shown) + 7 - (shown.getUTCDay() || 7)) / 7), 2],
  V: [(shown) => Math.ceil(dayOfYear(thursdayOf(shown)) / 7), 2],
  G: [(shown) => thursdayOf(shown).getUTCFullYear(), 1],
};

const NAMES: Record<string, Intl.DateTimeFormatOptions> = {
  A: { weekday: 'long' },
  a: { weekday: 'short' },
  B: { month: 'long' },
  b: { month: 'short' },
  h: { month: 'short' },
};

const SHORTHANDS: Record<string, string> = {
  c: '%a %b %e %T %Y',
  D: '%m/%d/%y',
  F: '%Y-%m-%d',
  R: '%H:%M',
  r: '%I:%M:%S %p',
  T: '%H:%M:%S',
  X: '%T',
  x: '%D',
  n: '\n',
  t: '\t',
};

function field(letter: string, flag: string, clock: WallClock, locale: string): string | undefined {
  const { shown, timeZone } = clock;
  if (letter in NUMBERS) {
    const [read, width, padding = '0'] = NUMBERS[letter];
    return String(read(shown)).padStart(width, { '-': '', _: ' ', 0: '0' }[flag] ?? padding);
  }
  if (letter in NAMES) return namer(locale, NAMES[letter]).format(shown);
  if (letter in SHORTHANDS) return strftime(SHORTHANDS[letter], clock, locale);
  switch (letter) {
    case '%':
      return '%';
    case 'p':
      return shown.getUTCHours() < 12 ? 'AM' : 'PM';
    case 'P':
      return shown.getUTCHours() < 12 ? 'am' : 'pm';
    case 's':
      return String(Math.floor(zonedOf(clock).epochMilliseconds / 1000));
    case 'z':
      return zonedOf(clock).offset.replace(':', '');
    case 'Z':
      return namer('en', { timeZone, timeZoneName: 'short' })
        .formatToParts(zonedOf(clock).epochMilliseconds)
        .find(({ type }) => type === 'timeZoneName')?.value;
    default:
      return undefined;
  }
}

export function strftime(format: string, clock: WallClock, locale = ''): string {
  const fields = new Map<string, string>();
  return format.replace(
    /%([-_0^]?)[EO]?([a-zA-Z%])/g,
    (conversion, flag: string, letter: string) => {
      const text = fields.get(conversion) ?? field(letter, flag, clock, locale) ?? conversion;
      fields.set(conversion, text);
      return flag === '^' ? text.toUpperCase() : text;
    },
  );
}
