import { Calendar, type Calendars } from '@carrel/calendar';
import {
  type Amount,
  Clock,
  Database,
  type LocalDate,
  Preferences,
  RequestContext,
  type Zone,
} from '@carrel/core';
import { Injectable } from '@nestjs/common';
import * as preference from '../preferences';
import { RECALL_PICKUP_DAYS } from '../recalls/preferences';
import { CirculationRule } from './circulation-rule.entity';
import type { DaysMode, LendingDays } from './due-dates';
import type { FineSettings } from './fine-rules';
import { RuleBook } from './rule-book';

/** The time, and the library's settings, as the pure rules need them. */
export interface CirculationPolicy {
  now: Date;
  today: LocalDate;
  zone: Zone;
  rules: RuleBook;
  calendars: Calendars;
  daysMode: DaysMode;
  renewsFromDueDate: boolean;
  sendsItemsHome: boolean;
  pickupDays: number;
  recallPickupDays: number;
  finesClosedDays: boolean;
  finesIncludeGrace: boolean;
  maxDebt: Amount;
}

export function lendingDaysAt(
  libraryCode: string,
  { calendars, daysMode, zone }: CirculationPolicy,
): LendingDays {
  return { openDays: calendars(libraryCode), mode: daysMode, zone };
}

export function fineSettingsAt(libraryCode: string, policy: CirculationPolicy): FineSettings {
  const openDays = policy.finesClosedDays ? null : policy.calendars(libraryCode);
  return { zone: policy.zone, openDays, includesGrace: policy.finesIncludeGrace };
}

@Injectable()
export class CirculationPolicies {
  constructor(
    private readonly db: Database,
    private readonly calendar: Calendar,
    private readonly preferences: Preferences,
    private readonly clock: Clock,
  ) {}

  /** Read once per request or transaction. */
  current(ctx: RequestContext): Promise<CirculationPolicy> {
    return ctx.once(this, async () => {
      const now = this.clock.now();
      const [zone, rules, calendars] = await Promise.all([
        this.clock.zone(ctx),
        this.db.find(ctx, CirculationRule),
        this.calendar.all(ctx),
      ]);
      return {
        now,
        today: zone.dateOf(now),
        zone,
        rules: new RuleBook(rules),
        calendars,
        daysMode: await this.preferences.get(ctx, preference.DAYS_MODE),
        renewsFromDueDate:
          (await this.preferences.get(ctx, preference.RENEWAL_BASE)) === 'date_due',
        sendsItemsHome: await this.preferences.get(ctx, preference.AUTOMATIC_RETURN),
        pickupDays: await this.preferences.get(ctx, preference.PICKUP_DAYS),
        recallPickupDays: await this.preferences.get(ctx, RECALL_PICKUP_DAYS),
        finesClosedDays:
          (await this.preferences.get(ctx, preference.FINES_CALENDAR)) === 'ignoreCalendar',
        finesIncludeGrace: await this.preferences.get(ctx, preference.FINES_INCLUDE_GRACE),
        maxDebt: await this.preferences.get(ctx, preference.MAX_DEBT),
      };
    });
  }
}
