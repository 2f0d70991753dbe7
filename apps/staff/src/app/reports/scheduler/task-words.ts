import type { Tone } from '@carrel/web';
import type { RunFieldsFragment as Run, TaskFieldsFragment as Task } from './generated/scheduler';

/** From Sunday, as the server counts them. */
export const WEEKDAYS = [
  $localize`Sunday`,
  $localize`Monday`,
  $localize`Tuesday`,
  $localize`Wednesday`,
  $localize`Thursday`,
  $localize`Friday`,
  $localize`Saturday`,
];

export const KINDS = {
  REPORT: $localize`Report`,
  PATRON_IMPORT: $localize`Patron import`,
  BACKUP: $localize`Backup`,
};

export const OUTCOMES = {
  RUNNING: $localize`Running`,
  DONE: $localize`Done`,
  SKIPPED: $localize`Skipped`,
  HELD: $localize`Held for a person`,
  FAILED: $localize`Failed`,
};

const TONES = {
  RUNNING: 'info',
  DONE: 'good',
  SKIPPED: 'neutral',
  HELD: 'warn',
  FAILED: 'bad',
} as const;

export function scheduleInWords({ recurrence, time, weekdays, dayOfMonth }: Task): string {
  if (recurrence === 'ONCE') return $localize`Once at ${time}`;
  if (recurrence === 'DAILY') return $localize`Every day at ${time}`;
  if (recurrence === 'MONTHLY') return $localize`Day ${dayOfMonth} of each month at ${time}`;
  return $localize`${weekdays.map((day) => WEEKDAYS[day]).join(', ')} at ${time}`;
}

export function isWaiting({ outcome, batch }: Run): boolean {
  return outcome === 'HELD' && batch?.state === 'PREVIEWED';
}

/** A run that was held says what has become of its preview. */
export function statusOf(run: Run): { label: string; tone: Tone } {
  if (run.outcome !== 'HELD' || isWaiting(run))
    return { label: OUTCOMES[run.outcome], tone: TONES[run.outcome] };
  return run.batch?.state === 'DISCARDED'
    ? { label: $localize`Held, then dropped`, tone: 'neutral' }
    : { label: $localize`Held, then applied`, tone: 'good' };
}
