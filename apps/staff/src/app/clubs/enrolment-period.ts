import type { Tone } from '@carrel/web';

export function enrolmentStatus(
  { isOpen, startsOn }: { isOpen: boolean; startsOn?: string | null },
  today: string,
): { label: string; tone: Tone } {
  if (isOpen) return { label: $localize`Open`, tone: 'good' };
  return startsOn && today < startsOn
    ? { label: $localize`Not open yet`, tone: 'info' }
    : { label: $localize`Closed`, tone: 'neutral' };
}
