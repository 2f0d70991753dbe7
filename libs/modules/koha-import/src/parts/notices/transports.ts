import { Transport } from '@carrel/notices';

export function transportOf(kohaName: string | null): Transport | undefined {
  return Object.values(Transport).find((each) => each === kohaName?.trim().toUpperCase());
}

/** Each once, in Carrel's order. */
export function transportsOf(kohaNames: (string | null)[]): Transport[] {
  const named = kohaNames.map(transportOf);
  return Object.values(Transport).filter((each) => named.includes(each));
}
