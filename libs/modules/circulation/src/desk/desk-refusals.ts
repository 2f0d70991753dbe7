import { normaliseCode, quoted, refuse, type Refused, type RequestContext } from '@carrel/core';

/** The library at which the caller is working. Every loan, return and transfer happens there. */
export function deskOf(ctx: RequestContext): string {
  const code = ctx.actor?.libraryCode;
  if (!code) throw new Error('The desk needs a context with a library.');
  return code;
}

export function unknownBarcode(barcode: string): Refused {
  return refuse(
    'UNKNOWN_BARCODE',
    `No item has the barcode ${quoted(normaliseCode(barcode))}.`,
    'barcode',
  );
}

export function neverOpen(): Refused {
  return refuse('NO_OPEN_DAY', 'The calendar has no open day for this to be due on.');
}
