import type { Rect } from '@carrel/card-geometry';

/** Which edge a handle holds, on one axis: the low one, none, or the high one. */
export type Grip = -1 | 0 | 1;

export interface Dragged {
  start: number;
  length: number;
  /** The line that it has snapped to. */
  guide?: number;
}

const SMALLEST = 2;

/** The edges and middles, on one axis, that a dragged element snaps to. */
export function linesOf(rects: Rect[], axis: 'x' | 'y'): number[] {
  return rects.flatMap((rect) =>
    [0, 0.5, 1].map((share) => rect[axis] + share * (axis === 'x' ? rect.width : rect.height)),
  );
}

/** A span on one axis after a drag by `distance`: moved whole, or stretched by one edge. */
export function dragged(
  { start, length }: Dragged,
  distance: number,
  grip: Grip | 'whole',
  lines: number[],
  reach: number,
): Dragged {
  if (grip === 0) return { start, length };
  const shares = grip === 'whole' ? [0, 0.5, 1] : [(grip + 1) / 2];
  const [nearest] = shares
    .flatMap((share) =>
      lines.map((line) => ({ line, gap: line - (start + share * length + distance) })),
    )
    .filter(({ gap }) => Math.abs(gap) < reach)
    .sort((a, b) => Math.abs(a.gap) - Math.abs(b.gap));
  const [by, guide] = [distance + (nearest?.gap ?? 0), nearest?.line];
  if (grip === 'whole') return { start: start + by, length, guide };
  const stretched = Math.max(SMALLEST, length + grip * by);
  return { start: grip === 1 ? start : start + length - stretched, length: stretched, guide };
}
