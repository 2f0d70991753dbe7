import { isLocalDate, type LocalDate, type Zone } from '@carrel/core';

/** An instant in UTC, as yyyy-mm-dd hh:mm:ss. Such strings sort in order of time. */
export type Instant = string;

const LAST_INSTANT = Date.parse('9999-12-31T00:00:00Z');

export const instantOf = (time: number | Date): Instant =>
  new Date(Math.min(Number(time), LAST_INSTANT)).toISOString().slice(0, 19).replace('T', ' ');

export const dateOf = (instant: Instant): Date => new Date(`${instant.replace(' ', 'T')}Z`);

/** Koha stores most times as the clock on the wall showed them. There are millions, on a few thousand days. */
export class LocalTimes {
  private readonly realDays = new Map<string, boolean>();
  /** Null for a day on which the clocks change. */
  private readonly offsets = new Map<LocalDate, number | null>();

  constructor(
    readonly zone: Zone,
    /** Whether TIMESTAMP columns are in UTC rather than local. */
    readonly areStampsInUtc: boolean,
  ) {}

  isDay(day: string): boolean {
    if (!this.realDays.has(day)) this.realDays.set(day, isLocalDate(day));
    return this.realDays.get(day) === true;
  }

  instant(day: LocalDate, time = '00:00:00'): Instant {
    if (!this.offsets.has(day)) {
      const [first, last] = ['00:00:00', '23:59:59'].map((each) => this.offsetAt(day, each));
      this.offsets.set(day, first === last ? first : null);
    }
    const offset = this.offsets.get(day) ?? this.offsetAt(day, time);
    return offset === 0 ? `${day} ${time}` : instantOf(Date.parse(`${day}T${time}Z`) - offset);
  }

  day(instant: Instant): LocalDate {
    return this.zone.dateOf(dateOf(instant));
  }

  private offsetAt(day: LocalDate, time: string): number {
    return Date.parse(`${day}T${time}Z`) - this.zone.instantOf(day, time).getTime();
  }
}
