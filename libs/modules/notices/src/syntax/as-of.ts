import { isLocalDate, Zone } from '@carrel/core';
import type { TemplateData, TemplateEnvironment } from './template';

/** A named value with the day that a template is to take for today. */
export const WRITTEN_AS_OF = 'written_as_of';

// A run has thousands of notices for one day, and plugins are set up once for each environment.
const shifted = new WeakMap<TemplateEnvironment, Map<string, TemplateEnvironment>>();

/** The environment, moved to the same time on the day that the data names, if it names one. */
export function environmentFor(
  { substitute }: TemplateData,
  environment: TemplateEnvironment,
): TemplateEnvironment {
  const day = substitute?.[WRITTEN_AS_OF];
  if (typeof day !== 'string') return environment;
  const byDay = shifted.get(environment) ?? new Map<string, TemplateEnvironment>();
  if (!byDay.has(day) && isLocalDate(day)) {
    const zone = Zone.named(environment.timeZone);
    byDay.set(day, { ...environment, now: zone.instantOf(day, zone.timeOf(environment.now)) });
    shifted.set(environment, byDay);
  }
  return byDay.get(day) ?? environment;
}
