import { Temporal } from 'temporal-polyfill';
import type { LocalDate } from './local-date';

const REMEMBERED = 2000;

/** Turns instants into the library's days and back. Thousands of loans share a few due times, so it remembers. */
export class Zone {
  private static readonly byName = new Map<string, Zone>();
  private readonly walls = new Map<number, string>();
  private readonly instants = new Map<string, number>();

  private constructor(readonly name: string) {}

  static named(name: string): Zone {
    return remembered(Zone.byName, name, () => new Zone(name));
  }

  dateOf(instant: Date): LocalDate {
    return this.wallClockOf(instant).slice(0, 10);
  }

  /** As hh:mm. */
  timeOf(instant: Date): string {
    return this.wallClockOf(instant).slice(11, 16);
  }

  /** A time that the clocks skip is moved forward by the gap, and one that they repeat is the first. */
  instantOf(date: LocalDate, time: string): Date {
    const wall = `${date}T${time}`;
    return new Date(
      remembered(
        this.instants,
        wall,
        () => Temporal.PlainDateTime.from(wall).toZonedDateTime(this.name).epochMilliseconds,
      ),
    );
  }

  startOf(date: LocalDate): Date {
    return this.instantOf(date, '00:00');
  }

  private wallClockOf(instant: Date): string {
    const minute = Math.floor(instant.getTime() / 60_000) * 60_000;
    return remembered(this.walls, minute, () =>
      Temporal.Instant.fromEpochMilliseconds(minute)
        .toZonedDateTimeISO(this.name)
        .toPlainDateTime()
        .toString(),
    );
  }
}

function remembered<K, V>(memory: Map<K, V>, key: K, make: () => V): V {
  if (!memory.has(key)) {
    if (memory.size >= REMEMBERED) memory.clear();
    memory.set(key, make());
  }
  return memory.get(key) as V;
}
