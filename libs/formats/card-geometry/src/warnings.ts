import { boundsOf, type CardElement } from './layout';
import { type Rect, type Size, TOLERANCE } from './units';

/** Whether an element, in points, is cut off. Boxes and images may run over the edge on purpose. */
export function overflows(element: CardElement, card: Size): boolean {
  if (isBackdrop(element)) return false;
  const { x, y, width, height } = boundsOf(element);
  return Math.max(-x, -y, x + width - card.width, y + height - card.height) > TOLERANCE;
}

/** The pairs of elements, by index, of which the later hides part of the earlier. */
export function overlaps(elements: CardElement[]): [under: number, over: number][] {
  const bounds = elements.map(boundsOf);
  return elements.flatMap((element, under) =>
    bounds.flatMap((other, over): [number, number][] => {
      const isMeant =
        element.kind === 'BOX' || (isBackdrop(element) && holds(bounds[under], other));
      return over > under && !isMeant && meet(bounds[under], other) ? [[under, over]] : [];
    }),
  );
}

function isBackdrop({ kind }: CardElement): boolean {
  return kind === 'BOX' || kind === 'IMAGE';
}

function shared(a: Rect, b: Rect): Size {
  return {
    width: Math.min(a.x + a.width, b.x + b.width) - Math.max(a.x, b.x),
    height: Math.min(a.y + a.height, b.y + b.height) - Math.max(a.y, b.y),
  };
}

function meet(a: Rect, b: Rect): boolean {
  const { width, height } = shared(a, b);
  return Math.min(width, height) > TOLERANCE;
}

function holds(outer: Rect, inner: Rect): boolean {
  const { width, height } = shared(outer, inner);
  return Math.max(inner.width - width, inner.height - height) <= TOLERANCE;
}
