/** An agate is 1/64 inch, as Koha's manual has it. Koha's code takes 1/14. */
export const POINTS_IN = { POINT: 1, AGATE: 72 / 64, INCH: 72, MM: 72 / 25.4, CM: 72 / 2.54 };

export type Unit = keyof typeof POINTS_IN;

export const UNIT_SYMBOLS: Record<Unit, string> = {
  POINT: 'pt',
  AGATE: 'agates',
  INCH: 'in',
  MM: 'mm',
  CM: 'cm',
};

/** What figures that were rounded for a packet or a form may be out by, in points. */
export const TOLERANCE = 0.25;

export interface Size {
  width: number;
  height: number;
}

/** Measured from the lower left corner, with y growing upwards, as in a PDF. */
export interface Rect extends Size {
  x: number;
  y: number;
}

export function rounded(value: number, digits = 4): number {
  return Math.round(value * 10 ** digits) / 10 ** digits || 0;
}

export function convert(value: number, from: Unit, to: Unit): number {
  return rounded((value * POINTS_IN[from]) / POINTS_IN[to]);
}

/** A length as a message gives it. */
export function figure(value: number, unit: Unit): string {
  return `${rounded(value, unit === 'INCH' ? 4 : 2)} ${UNIT_SYMBOLS[unit]}`;
}
