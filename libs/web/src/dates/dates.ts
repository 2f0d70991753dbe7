import { computed, inject, Injectable, Pipe, type PipeTransform } from '@angular/core';
import { Session } from '../session/session';
import { DATE_FORMATS, formatDay, parseDay } from './days';

/** Days and times as the library writes them. */
@Injectable({ providedIn: 'root' })
export class Dates {
  private readonly site = inject(Session).site;
  private readonly timeZone = computed(() => this.site()?.timeZone ?? 'UTC');
  private readonly clock = computed(
    () =>
      new Intl.DateTimeFormat('en', {
        timeZone: this.timeZone(),
        hourCycle: 'h23',
        year: 'numeric',
        month: '2-digit',
        day: '2-digit',
        hour: '2-digit',
        minute: '2-digit',
      }),
  );

  readonly pattern = computed(() => DATE_FORMATS[this.site()?.dateFormat ?? 'iso']);

  day(day: string | null | undefined): string {
    return day ? formatDay(day, this.pattern()) : '';
  }

  dayTime(instant: string | null | undefined): string {
    if (!instant) return '';
    const { day, time } = this.local(instant);
    return `${this.day(day)} ${time}`;
  }

  parse(text: string): string | null {
    return parseDay(text, this.pattern());
  }

  today(): string {
    return this.local(Date.now()).day;
  }

  /** What the library's calendar and clock show at an instant. */
  local(instant: string | number): { day: string; time: string } {
    const parts = this.clock().formatToParts(new Date(instant));
    const { year, month, day, hour, minute } = Object.fromEntries(
      parts.map(({ type, value }) => [type, value]),
    );
    return { day: `${year}-${month}-${day}`, time: `${hour}:${minute}` };
  }
}

// Both are impure, so that they follow a change of the date format or time zone.

@Pipe({ name: 'day', pure: false })
export class DayPipe implements PipeTransform {
  private readonly dates = inject(Dates);

  transform(day: string | null | undefined): string {
    return this.dates.day(day);
  }
}

@Pipe({ name: 'dayTime', pure: false })
export class DayTimePipe implements PipeTransform {
  private readonly dates = inject(Dates);

  transform(instant: string | null | undefined): string {
    return this.dates.dayTime(instant);
  }
}
