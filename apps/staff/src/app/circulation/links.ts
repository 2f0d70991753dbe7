import type { ScanResult } from '@carrel/web';
import type { NamedPatronFragment } from './generated/circulation';

export const patronLink = ({ id }: { id: string }): string => `/patrons/${id}`;

type Details = NonNullable<ScanResult['details']>;

/** A scan's details, without those that don't apply. */
export function detailsOf(...details: (Details[number] | false | null | undefined)[]): Details {
  return details.filter((detail): detail is Details[number] => Boolean(detail));
}

export function patronDetail(
  patron: NamedPatronFragment | null | undefined,
): Details[number] | null {
  return patron ? { label: patron.name, link: patronLink(patron) } : null;
}
