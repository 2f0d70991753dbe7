import type { Tone } from '@carrel/web';

type Standing = Record<'isRestricted' | 'isExpired' | 'cardLost' | 'addressUnknown', boolean>;

const WARNINGS: { when: keyof Standing; label: string; tone: Tone }[] = [
  { when: 'isRestricted', label: $localize`Restricted`, tone: 'bad' },
  { when: 'isExpired', label: $localize`Expired`, tone: 'warn' },
  { when: 'cardLost', label: $localize`Card lost`, tone: 'warn' },
  { when: 'addressUnknown', label: $localize`Check address`, tone: 'warn' },
];

/** What the desk should notice about a patron. */
export function warningsOf(patron: Standing): { label: string; tone: Tone }[] {
  return WARNINGS.filter(({ when }) => patron[when]);
}
