import { inject, Pipe, type PipeTransform } from '@angular/core';
import { Dates } from '@carrel/web/start';

/** A day, or the library's day of an instant, in the library's date format. */
@Pipe({ name: 'day' })
export class DayPipe implements PipeTransform {
  private readonly dates = inject(Dates);

  transform(when: string | null | undefined): string {
    return this.dates.day(when?.includes('T') ? this.dates.local(when).day : when);
  }
}
