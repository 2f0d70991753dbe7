import { type Correction, placeOf, placesOn } from './sheet';
import type { Stock } from './stock';
import { POINTS_IN, rounded, type Unit } from './units';

/** A point as a ruler finds it on paper. */
export interface Measurement {
  fromLeft: number;
  fromTop: number;
}

/** Where the calibration sheet's crosses belong: in the middle of the first and the last card. */
export function calibrationMarks(stock: Stock, unit: Unit): [Measurement, Measurement] {
  const middleOf = (position: number): Measurement => {
    const { x, y, width, height } = placeOf(stock, position);
    const fromTop = stock.pageHeight * POINTS_IN[stock.unit] - y - height / 2;
    return { fromLeft: (x + width / 2) / POINTS_IN[unit], fromTop: fromTop / POINTS_IN[unit] };
  };
  return [middleOf(1), middleOf(placesOn(stock))];
}

/** The correction that brings crosses which were printed at `first` and `last` to where they belong. */
export function correctionFrom(
  stock: Stock,
  unit: Unit,
  first: Measurement,
  last: Measurement,
): Correction {
  const [wantedFirst, wantedLast] = calibrationMarks(stock, unit);
  const creep = (way: keyof Measurement, count: number): number =>
    count > 1 ? (wantedLast[way] - last[way] - (wantedFirst[way] - first[way])) / (count - 1) : 0;
  const [creepX, creepY] = [creep('fromLeft', stock.columns), creep('fromTop', stock.rows)];
  return {
    unit,
    offsetX: rounded(wantedFirst.fromLeft - first.fromLeft),
    offsetY: rounded(wantedFirst.fromTop - first.fromTop - creepY),
    creepX: rounded(creepX),
    creepY: rounded(creepY),
  };
}
