import {
  type CardElement,
  convert,
  ELEMENT_DEFAULTS,
  type ElementKind,
  rounded,
} from '@carrel/card-geometry';
import type { IconName } from '@carrel/web';
import type { Layout } from './design-draft';

export const KINDS: Record<ElementKind, { label: string; icon: IconName }> = {
  TEXT: { label: $localize`Text`, icon: 'title' },
  BARCODE: { label: $localize`Barcode`, icon: 'barcode' },
  PHOTO: { label: $localize`Photo`, icon: 'person' },
  IMAGE: { label: $localize`Image`, icon: 'image' },
  BOX: { label: $localize`Box`, icon: 'rectangle' },
};

export const NEW_LAYOUT: Layout = {
  name: '',
  side: 'FRONT',
  unit: 'MM',
  cardWidth: 85.6,
  cardHeight: 53.98,
  scalesToFit: true,
  printsOutline: false,
  printsGrid: false,
  elements: [],
};

/** Left, bottom, width and height, as shares of the card. Together they make a sound first card. */
const PLACES: Record<ElementKind, number[]> = {
  TEXT: [0.07, 0.6, 0.63, 0],
  BARCODE: [0.035, 0.06, 0.93, 0.28],
  PHOTO: [0.755, 0.39, 0.175, 0.33],
  IMAGE: [0.755, 0.78, 0.175, 0.19],
  BOX: [0, 0.75, 1, 0.25],
};

export function newElement(
  kind: ElementKind,
  { unit, cardWidth, cardHeight, elements }: Layout,
): CardElement {
  const [x, y, width, height] = PLACES[kind].map((share, index) =>
    rounded(
      share * (index % 2 === 0 ? cardWidth : cardHeight),
      unit === 'INCH' || unit === 'CM' ? 2 : 1,
    ),
  );
  const earlier = elements.filter((element) => element.kind === kind).length;
  const element = { ...ELEMENT_DEFAULTS, kind, x, y, width, height };
  if (kind === 'BOX') return { ...element, colour: '#14625f' };
  if (kind !== 'TEXT') return { ...element, fontSize: 9 };
  if (earlier === 0)
    return { ...element, text: '<firstname> <surname>', fontSize: 13, isBold: true };
  const lower = convert(14 * (((earlier - 1) % 5) + 1), 'POINT', unit);
  return { ...element, y: rounded(y - lower, 2), text: $localize`Your text`, fontSize: 9 };
}

export function nameOf({ kind, text }: CardElement): string {
  return (kind === 'TEXT' && text.trim().slice(0, 40)) || KINDS[kind].label;
}
