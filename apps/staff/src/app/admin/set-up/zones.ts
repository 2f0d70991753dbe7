import type { Choice } from '@carrel/web';

export const BROWSER_ZONE = new Intl.DateTimeFormat().resolvedOptions().timeZone;

export function zoneChoices(): Choice[] {
  const zones = new Set(['UTC', BROWSER_ZONE, ...Intl.supportedValuesOf('timeZone')]);
  return [...zones].sort().map((value) => ({ value, label: value.replaceAll('_', ' ') }));
}
