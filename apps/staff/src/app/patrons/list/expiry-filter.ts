import { addDays } from '@carrel/web';

const SOON_DAYS = 30;

export const EXPIRY_LABELS = {
  current: $localize`Not expired`,
  soon: $localize`Expiring within ${SOON_DAYS} days`,
  expired: $localize`Expired`,
};

/** Shared by the list and the home page, so that a figure and the list behind it agree. */
export function expiryRange(
  name: string | undefined,
  today: string,
): { between: { from?: string; to?: string } } | undefined {
  if (name === 'current') return { between: { from: today } };
  if (name === 'soon') return { between: { from: today, to: addDays(today, SOON_DAYS) } };
  return name === 'expired' ? { between: { to: addDays(today, -1) } } : undefined;
}
