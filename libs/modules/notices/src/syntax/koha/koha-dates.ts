import { daysBetween } from '@carrel/core';
import {
  Exception,
  type Filter,
  type Hash,
  type Instance,
  integerOf,
  isTrue,
  keyOf,
  own,
  type Method,
  type Methods,
  splitArguments,
  Stateful,
  strftime,
  textOf,
  type Value,
} from '@carrel/template-toolkit';
import { Temporal } from 'temporal-polyfill';
import { formatMoment, type Moment, momentAt, readMoment } from '../dates';
import type { TemplateEnvironment } from '../template';

const UNITS = ['years', 'months', 'weeks', 'days', 'hours', 'minutes', 'seconds'] as const;

function plainOf({ date, time }: Moment): Temporal.PlainDateTime {
  return Temporal.PlainDateTime.from(`${date}T${time ?? '00:00:00'}`);
}

/** By the named arguments that start with the prefix, as `add_days` does. */
function shifted(
  moment: Moment,
  named: Hash,
  prefix: string,
  sign: number,
  timeZone: string,
): Moment {
  const units = UNITS.filter((unit) => named.has(prefix + unit));
  if (!units.length) return moment;
  let zoned = plainOf(moment).toZonedDateTime(timeZone);
  for (const unit of units)
    zoned = zoned.add({ [unit]: sign * integerOf(named.get(prefix + unit)) });
  if (zoned.year < 1000 || zoned.year > 9999)
    throw new Exception('date', 'This date is too far away.');
  const [date, time] = zoned.toPlainDateTime().toString({ smallestUnit: 'second' }).split('T');
  return { date, time: moment.time === null && time === '00:00:00' ? null : time };
}

function laidOut({ date, time }: Moment, format: string, timeZone: string, locale?: Value): string {
  return strftime(
    format,
    { shown: new Date(`${date}T${time ?? '00:00:00'}Z`), timeZone },
    keyOf(locale),
  );
}

interface DateState {
  moment: Moment;
  timeZone: string;
}

const part =
  (format: string): Method<DateState> =>
  ({ moment, timeZone }) =>
    laidOut(moment, format, timeZone);

const parts =
  (letters: string, usual: string): Method<DateState> =>
  ({ moment, timeZone }, [separator = usual]) =>
    [...letters].map((letter) => laidOut(moment, `%${letter}`, timeZone)).join(textOf(separator));

/** What templates use of DateTime::Duration, whose `days` leaves out whole weeks. */
function durationOf(days: number): Instance {
  return new Stateful(days, {
    delta_days: () => days,
    in_units: (_days, [unit]) => (keyOf(unit) === 'weeks' ? Math.floor(days / 7) : days),
    weeks: () => Math.floor(days / 7),
    days: () => days % 7,
  });
}

/** What templates use of Perl's DateTime. */
class DateObject extends Stateful<DateState> {
  private static readonly METHODS: Methods<DateState> = {
    year: part('%Y'),
    month: part('%-m'),
    day: part('%-d'),
    hour: part('%-H'),
    minute: part('%-M'),
    second: part('%-S'),
    day_of_week: part('%u'),
    day_name: part('%A'),
    day_abbr: part('%a'),
    month_name: part('%B'),
    month_abbr: part('%b'),
    epoch: part('%s'),
    iso8601: part('%FT%T'),
    datetime: part('%FT%T'),
    ymd: parts('Ymd', '-'),
    mdy: parts('mdY', '-'),
    dmy: parts('dmY', '-'),
    hms: parts('HMS', ':'),
    strftime: ({ moment, timeZone }, [format]) => laidOut(moment, textOf(format), timeZone),
    truncate: (state, args) =>
      DateObject.truncated(state, keyOf(splitArguments(args)[1].get('to'))),
    delta_days: (state, [other]) =>
      other instanceof DateObject
        ? durationOf(Math.abs(daysBetween(state.moment.date, other.state.moment.date)))
        : undefined,
    clone: (state) => new DateObject({ ...state }),
    add: (state, args) => DateObject.moved(state, args, 1),
    subtract: (state, args) => DateObject.moved(state, args, -1),
  };

  constructor(state: DateState) {
    super(state, DateObject.METHODS);
  }

  /** Changes the date itself, as DateTime does. */
  private static moved(state: DateState, args: Value[], sign: number): DateObject {
    state.moment = shifted(state.moment, splitArguments(args)[1], '', sign, state.timeZone);
    return new DateObject(state);
  }

  private static truncated(state: DateState, unit: string): DateObject {
    const { date } = state.moment;
    const starts = {
      day: date,
      month: `${date.slice(0, 7)}-01`,
      year: `${date.slice(0, 4)}-01-01`,
    };
    const start = own(starts, unit);
    if (!start) throw new Exception('date', 'A date can be truncated to day, month or year.');
    state.moment = { date: start, time: null };
    return new DateObject(state);
  }

  override text(): string {
    return laidOut(this.state.moment, '%FT%T', this.state.timeZone);
  }
}

function format(
  text: string,
  named: Hash,
  hasTime: boolean,
  environment: TemplateEnvironment,
): string {
  const { timeZone } = environment;
  const given = readMoment(text.trim(), timeZone);
  if (!given) return text.startsWith('0000-00-00') ? '' : text;
  const moment = shifted(
    shifted(given, named, 'add_', 1, timeZone),
    named,
    'subtract_',
    -1,
    timeZone,
  );
  const dateformat = keyOf(named.get('dateformat'));
  const time = isTrue(named.get('as_due_date')) ? 'due' : hasTime ? 'always' : 'never';
  if (dateformat === 'rfc3339' && time !== 'never') {
    return laidOut(moment, '%FT%T%z', timeZone).replace(/\d\d$/, ':$&');
  }
  if (dateformat === 'sql' && time !== 'never') return laidOut(moment, '%F %T', timeZone);
  return formatMoment(
    moment,
    { time, dateformat: /^(rfc3339|sql)$/.test(dateformat) ? 'iso' : dateformat },
    environment,
  );
}

const METHODS: Methods<TemplateEnvironment> = {
  tz: ({ timeZone }) => timeZone,
  datetime_from_string({ now, timeZone }, [text]) {
    const moment = isTrue(text) ? readMoment(keyOf(text), timeZone) : momentAt(now, timeZone);
    return moment ? new DateObject({ moment, timeZone }) : undefined;
  },
  output_preference(environment, args) {
    const [[given], named] = splitArguments(args);
    const text = textOf(given ?? named.get('dt') ?? named.get('str'));
    return format(text, named, !isTrue(named.get('dateonly')), environment);
  },
};

/** What is not a date passes through unchanged, so that one odd value doesn't stop a notice. */
export function kohaDates(environment: TemplateEnvironment): Instance {
  const filter: Filter = (text, args) => {
    const [, named] = splitArguments(args);
    return format(text, named, isTrue(named.get('with_hours')), environment);
  };
  return Object.assign(new Stateful(environment, METHODS), { filter });
}

export const strftimeMethod: Method<string> = (text, [layout, locale], { timeZone }) => {
  const moment = readMoment(text, timeZone);
  return moment ? laidOut(moment, textOf(layout), timeZone, locale) : text;
};
