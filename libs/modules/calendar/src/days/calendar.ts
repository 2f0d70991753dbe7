import { Database, RequestContext } from '@carrel/core';
import { Injectable } from '@nestjs/common';
import type { ClosureRule } from './closure-rule';
import { OpenDays } from './open-days';

/** Gives any library's open days. */
export type Calendars = (libraryCode: string) => OpenDays;

@Injectable()
export class Calendar {
  constructor(private readonly db: Database) {}

  /** Read with one statement, once per request or transaction. The desk pays for this at each scan. */
  all(ctx: RequestContext): Promise<Calendars> {
    return ctx.once(this, async () => {
      const rules = await this.db.query<ClosureRule>(
        ctx,
        `SELECT kind, library_code AS libraryCode, starts_on AS startsOn, ends_on AS endsOn, weekday,
           month, nth, days_after_easter AS daysAfterEaster, not_before AS notBefore FROM closure`,
      );
      const calendars = new Map<string, OpenDays>();
      return (code: string) => {
        const days =
          calendars.get(code) ??
          new OpenDays(rules.filter(({ libraryCode }) => !libraryCode || libraryCode === code));
        calendars.set(code, days);
        return days;
      };
    });
  }
}
