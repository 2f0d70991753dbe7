import { strftime, type WallClock, wallClockAt } from '../perl/strftime';
import {
  type Context,
  Exception,
  type Hash,
  isTrue,
  keyOf,
  type Methods,
  type Plugin,
  splitArguments,
  Stateful,
  textOf,
  type Value,
} from '../running/values';

const DEFAULT_FORMAT = '%H:%M:%S %d-%b-%Y';

const secondsNow = ({ now }: Context): number => Math.floor(now.getTime() / 1000);

/** Seconds since 1970, `y-m-d` with or without a time, or `h:m:s d/m/y`. */
function readTime(text: string, timeZone: string): WallClock {
  if (/^-?\d{1,11}$/.test(text)) return wallClockAt(Number(text) * 1000, timeZone);
  const parts = text.split(/\D/, 6);
  const [year, month, day, hour = 0, minute = 0, second = 0] = (
    parts[0].length === 4 ? parts : [parts[5], parts[4], parts[3], ...parts.slice(0, 3)]
  ).map(Number);
  const shown = new Date(Date.UTC(year, month - 1, day, hour, minute, second));
  if (Number.isNaN(shown.getTime())) {
    throw new Exception('date', `bad time/date string:  expects 'h:m:s d:m:y'  got: '${text}'`);
  }
  return { shown, timeZone };
}

const METHODS: Methods<Hash> = {
  now: (_defaults, _args, context) => secondsNow(context),
  format(defaults, args, context) {
    const [positional, named] = splitArguments(args);
    const [time = secondsNow(context), format, locale, isGmt] = [
      'time',
      'format',
      'locale',
      'gmt',
    ].map((name, index): Value => positional[index] ?? named.get(name) ?? defaults.get(name));
    if (time === '') return '';
    const clock = readTime(keyOf(time), isTrue(isGmt) ? 'UTC' : context.timeZone);
    return strftime(textOf(format) || DEFAULT_FORMAT, clock, keyOf(locale));
  },
};

export const datePlugin: Plugin = (args) => new Stateful(splitArguments(args)[1], METHODS);
