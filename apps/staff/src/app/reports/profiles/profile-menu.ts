import { computed, type Signal } from '@angular/core';
import { query } from '@carrel/web';
import { CsvProfileMenuDocument, type CsvProfileMenuQueryVariables } from './generated/profiles';

export interface ProfileEntry {
  id: string;
  label: string;
}

/**
 * The profiles of a usage, as entries for a Download menu. It is no component, because the arrow keys
 * of a Material menu reach only the items in its own template.
 */
export function profileMenu(usage: CsvProfileMenuQueryVariables['usage']): Signal<ProfileEntry[]> {
  const { data } = query(CsvProfileMenuDocument, () => ({ usage }));
  return computed(() =>
    (data()?.csvProfilesFor ?? []).map(({ id, name }) => ({ id, label: $localize`CSV: ${name}` })),
  );
}
