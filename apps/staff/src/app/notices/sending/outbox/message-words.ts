import type { Tone } from '@carrel/web';
import type { MessageRowFragment, MessageState } from './generated/outbox';

export type MessageRow = MessageRowFragment;

export const STATES: Record<MessageState, string> = {
  PENDING: $localize`Waiting`,
  SENDING: $localize`Sending`,
  SENT: $localize`Sent`,
  FAILED: $localize`Failed`,
  CANCELLED: $localize`Cancelled`,
};

const TONES: Record<MessageState, Tone> = {
  PENDING: 'info',
  SENDING: 'info',
  SENT: 'good',
  FAILED: 'bad',
  CANCELLED: 'neutral',
};

export function statusOf({ state, cause, transport }: MessageRow): { label: string; tone: Tone } {
  if (state === 'PENDING' && cause) return { label: $localize`Will try again`, tone: 'warn' };
  if (state === 'SENT' && transport === 'PRINT') return { label: $localize`Printed`, tone: 'good' };
  return { label: STATES[state], tone: TONES[state] };
}

export function subjectOf({ subject }: MessageRow): string {
  return subject || $localize`(no subject)`;
}
