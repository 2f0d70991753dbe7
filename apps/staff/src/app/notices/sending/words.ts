import type { Crumb } from '@carrel/web';
import type { Transport } from './outbox/generated/outbox';

export const TOOLS_CRUMBS: Crumb[] = [{ label: $localize`Tools`, link: '/tools' }];

export const TRANSPORTS: Record<Transport, string> = {
  EMAIL: $localize`E-mail`,
  SMS: $localize`SMS`,
  PRINT: $localize`Print`,
  PHONE: $localize`Phone`,
  ITIVA: $localize`i-tiva`,
};

export function transportList(transports: readonly Transport[]): string {
  return transports.map((transport) => TRANSPORTS[transport]).join(', ');
}

export function messageCount(count: number): string {
  return count === 1 ? $localize`1 message` : $localize`${count.toLocaleString()} messages`;
}
