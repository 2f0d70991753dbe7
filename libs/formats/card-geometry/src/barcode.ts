import { POINTS_IN, type Rect } from './units';

export const SYMBOLOGY_NAMES = {
  CODE39: 'Code 39',
  CODE39_MOD43: 'Code 39 with a modulo 43 check',
  CODE39_MOD10: 'Code 39 with a modulo 10 check',
  CODABAR: 'Codabar',
  CODE128: 'Code 128',
  EAN13: 'EAN-13',
  INTERLEAVED_2_OF_5: 'Interleaved 2 of 5',
  INDUSTRIAL_2_OF_5: 'Industrial 2 of 5',
  COOP_2_OF_5: 'COOP 2 of 5',
  QR: 'QR',
};

export type Symbology = keyof typeof SYMBOLOGY_NAMES;

/** A barcode in modules, the width of its narrowest bar. One of bars has a single row. */
export interface Pattern {
  columns: number;
  rows: number;
  /** Three numbers for each dark run: its column, its row from the top, and its length. */
  runs: number[];
}

export interface PlacedPattern extends Rect {
  pattern: Pattern;
  /** The width of a module. */
  module: number;
}

/** Below these, desk scanners and office printers stop being reliable. */
export function narrowestModule(symbology: Symbology): number {
  return (symbology === 'QR' ? 0.33 : 0.19) * POINTS_IN.MM;
}

/** Wider bars make a short number too long for a scanner's beam. */
const WIDEST_BAR = 0.55 * POINTS_IN.MM;

/** The blank modules that must stand on each side. */
export function quietZone(symbology: Symbology): number {
  return symbology === 'QR' ? 4 : symbology === 'EAN13' ? 11 : 10;
}

/** The frame holds the quiet zones too, so nothing outside it can spoil them. */
export function placePattern(pattern: Pattern, symbology: Symbology, frame: Rect): PlacedPattern {
  const modules = pattern.columns + 2 * quietZone(symbology);
  const isSquare = symbology === 'QR';
  const module = Math.min(frame.width / modules, isSquare ? frame.height / modules : WIDEST_BAR);
  const width = module * pattern.columns;
  const height = isSquare ? width : frame.height;
  const [x, y] = [frame.x + (frame.width - width) / 2, frame.y + (frame.height - height) / 2];
  return { pattern, module, x, y, width, height };
}
