import { cardSizeOf, type Stock } from './stock';
import { POINTS_IN, type Rect, type Unit } from './units';

/** What makes up for one printer's habits. Positive values move the print right and down. */
export interface Correction {
  unit: Unit;
  offsetX: number;
  offsetY: number;
  creepX: number;
  creepY: number;
}

export const NO_CORRECTION: Correction = {
  unit: 'POINT',
  offsetX: 0,
  offsetY: 0,
  creepX: 0,
  creepY: 0,
};

export function placesOn({ columns, rows }: Stock): number {
  return columns * rows;
}

/**
 * Where a card lies on its page, in points. Positions count from 1, along the rows from the top.
 * A back lies where its front is once the sheet has been turned over like the page of a book.
 */
export function placeOf(
  stock: Stock,
  position: number,
  correction = NO_CORRECTION,
  isBack = false,
): Rect {
  const { columns, cardWidth, cardHeight, columnGap, rowGap } = stock;
  const row = Math.floor((position - 1) / columns);
  const frontColumn = (position - 1) % columns;
  const frontLeft = stock.leftMargin + frontColumn * (cardWidth + columnGap);
  const column = isBack ? columns - 1 - frontColumn : frontColumn;
  const left = isBack ? stock.pageWidth - frontLeft - cardWidth : frontLeft;
  const bottom = stock.pageHeight - stock.topMargin - (row + 1) * cardHeight - row * rowGap;
  // As in Koha, whose profiles carry over: creep leaves the first column, but moves the first row.
  const right = correction.offsetX + column * correction.creepX;
  const down = correction.offsetY + (row + 1) * correction.creepY;
  return {
    x: left * POINTS_IN[stock.unit] + right * POINTS_IN[correction.unit],
    y: bottom * POINTS_IN[stock.unit] - down * POINTS_IN[correction.unit],
    ...cardSizeOf(stock),
  };
}
