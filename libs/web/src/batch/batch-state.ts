import type { Tone } from '../page/chip';
import type { RowOf } from '../table/list-state';
import type { BatchFactsFragment, BatchRowsQuery } from './generated/batch';

export type Batch = BatchFactsFragment;
export type BatchRow = RowOf<BatchRowsQuery>;
export type RowOutcome = BatchRow['outcome'];

type HasState = Pick<Batch, 'state'>;

export const STATE_LABELS: Record<Batch['state'], string> = {
  PREVIEWING: $localize`Previewing`,
  PREVIEWED: $localize`Waiting to be applied`,
  APPLYING: $localize`Applying`,
  APPLIED: $localize`Applied`,
  STOPPED: $localize`Stopped`,
  REFUSED: $localize`Refused`,
  DISCARDED: $localize`Discarded`,
};

const STATE_TONES: Record<Batch['state'], Tone> = {
  PREVIEWING: 'info',
  PREVIEWED: 'warn',
  APPLYING: 'info',
  APPLIED: 'good',
  STOPPED: 'bad',
  REFUSED: 'bad',
  DISCARDED: 'neutral',
};

export function isRunning({ state }: HasState): boolean {
  return state === 'PREVIEWING' || state === 'APPLYING';
}

/** Whether its outcomes are results, rather than forecasts. */
export function isWritten({ state }: HasState): boolean {
  return state === 'APPLIED' || state === 'STOPPED';
}

/** A refused or discarded batch keeps no rows. */
export function isAbandoned({ state }: HasState): boolean {
  return state === 'REFUSED' || state === 'DISCARDED';
}

export function statusOf({
  state,
  undoneBy,
}: HasState & { undoneBy: (HasState & { counts: { skipped: number } }) | null }): {
  label: string;
  tone: Tone;
} {
  if (!undoneBy) return { label: STATE_LABELS[state], tone: STATE_TONES[state] };
  if (isRunning(undoneBy)) return { label: $localize`Being undone`, tone: 'info' };
  const label = undoneBy.counts.skipped > 0 ? $localize`Partly undone` : $localize`Undone`;
  return { label, tone: 'neutral' };
}
