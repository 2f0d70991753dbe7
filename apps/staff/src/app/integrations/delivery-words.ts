import type { Tone } from '@carrel/web';
import type { DeliveryFieldsFragment as Delivery } from './generated/webhooks';

export function statusOf({ state, outcome }: Delivery): { label: string; tone: Tone } {
  if (state === 'DELIVERED') return { label: $localize`Delivered`, tone: 'good' };
  if (state === 'FAILED') return { label: $localize`Failed`, tone: 'bad' };
  return outcome
    ? { label: $localize`To be tried again`, tone: 'warn' }
    : { label: $localize`On its way`, tone: 'info' };
}

export function contentOf({ type, changeCount }: Delivery): string {
  if (type === 'test') return $localize`A test`;
  if (type === 'gap') return $localize`Word that changes were missed`;
  return changeCount === 1 ? $localize`1 change` : $localize`${changeCount} changes`;
}
