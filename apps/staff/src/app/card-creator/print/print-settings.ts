import type { FieldValue } from '@carrel/web';

export interface PrintSettings {
  stock?: FieldValue;
  layoutId?: FieldValue;
  backLayoutId?: FieldValue;
  /** Left out, it is the template's own. */
  profileId?: FieldValue;
  onePerPage?: boolean;
}

// A desk has its own printer and its own stock, so these stay with the browser and not the person.
const KEY = 'carrel.cardPrinting';

export function lastSettings(): PrintSettings {
  try {
    return JSON.parse(localStorage.getItem(KEY) ?? '{}');
  } catch {
    return {};
  }
}

export function rememberSettings(settings: PrintSettings): void {
  localStorage.setItem(KEY, JSON.stringify(settings));
}
