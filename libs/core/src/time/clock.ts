import { Injectable } from '@nestjs/common';
import { Config } from '../config/config';
import { RequestContext } from '../context/request-context';
import { TIME_ZONE } from '../preferences/core-preferences';
import { Preferences } from '../preferences/preferences';
import type { LocalDate } from './local-date';
import { Zone } from './zone';

export const MINUTE = 60_000;
export const HOUR = 60 * MINUTE;
export const DAY = 24 * HOUR;

@Injectable()
export class Clock {
  constructor(
    private readonly config: Config,
    private readonly preferences: Preferences,
  ) {}

  now(): Date {
    return this.config.now();
  }

  ago(milliseconds: number): Date {
    return new Date(this.now().getTime() - milliseconds);
  }

  async zone(ctx: RequestContext): Promise<Zone> {
    return Zone.named(await this.preferences.get(ctx, TIME_ZONE));
  }

  async today(ctx: RequestContext): Promise<LocalDate> {
    return (await this.zone(ctx)).dateOf(this.now());
  }
}
