import type { Tone } from '@carrel/web';
import type { ItemStatus } from './generated/items';

export const ITEM_STATUSES: Record<ItemStatus, { label: string; tone: Tone }> = {
  AVAILABLE: { label: $localize`Available`, tone: 'good' },
  ON_LOAN: { label: $localize`On loan`, tone: 'info' },
  IN_TRANSIT: { label: $localize`In transit`, tone: 'info' },
  ON_HOLD_SHELF: { label: $localize`On the hold shelf`, tone: 'info' },
  LOST: { label: $localize`Lost`, tone: 'bad' },
  WITHDRAWN: { label: $localize`Withdrawn`, tone: 'neutral' },
  NOT_FOR_LOAN: { label: $localize`Not for loan`, tone: 'warn' },
};
