import type { Symbology } from './barcode';
import { type CardMeasures, cardSizeOf } from './stock';
import { ASCENT, DESCENT, type FontFamily, LINE_HEIGHT } from './text';
import { POINTS_IN, type Rect, type Size } from './units';

export const ELEMENT_KINDS = ['TEXT', 'BARCODE', 'PHOTO', 'IMAGE', 'BOX'] as const;
export const ALIGNMENTS = ['LEFT', 'CENTRE', 'RIGHT'] as const;
export const CARD_SIDES = ['FRONT', 'BACK'] as const;

export type ElementKind = (typeof ELEMENT_KINDS)[number];
export type Alignment = (typeof ALIGNMENTS)[number];
export type CardSide = (typeof CARD_SIDES)[number];

/** One thing on a card. A text's `y` is its first baseline, and its height follows from its font. */
export interface CardElement extends Rect {
  kind: ElementKind;
  text: string;
  fontFamily: FontFamily;
  isBold: boolean;
  isItalic: boolean;
  /** Always in points. */
  fontSize: number;
  alignment: Alignment;
  maxLines: number;
  colour: string;
  symbology: Symbology;
  showsNumber: boolean;
  imageId: string | null;
}

export const ELEMENT_DEFAULTS: Omit<CardElement, 'kind' | 'x' | 'y' | 'width'> = {
  height: 0,
  text: '',
  fontFamily: 'SANS',
  isBold: false,
  isItalic: false,
  fontSize: 10,
  alignment: 'LEFT',
  maxLines: 1,
  colour: '#000000',
  symbology: 'CODE39',
  showsNumber: true,
  imageId: null,
};

/** One side of a card, with the size of the card that it was drawn on. */
export interface Design extends CardMeasures {
  /** On a card of another size it stretches. Otherwise it keeps to the lower left corner. */
  scalesToFit: boolean;
  /** From the back to the front. */
  elements: CardElement[];
}

/** The design's elements on a card of this size, all in points. */
export function elementsOn(design: Design, card: Size = cardSizeOf(design)): CardElement[] {
  const drawn = cardSizeOf(design);
  const across = design.scalesToFit ? card.width / drawn.width : 1;
  const up = design.scalesToFit ? card.height / drawn.height : 1;
  const points = POINTS_IN[design.unit];
  return design.elements.map((element) => ({
    ...element,
    x: element.x * points * across,
    y: element.y * points * up,
    width: element.width * points * across,
    height: element.height * points * up,
    fontSize: element.fontSize * Math.min(across, up),
  }));
}

/** The room that an element, in points, may take up. */
export function boundsOf({ kind, x, y, width, height, fontSize, maxLines }: CardElement): Rect {
  if (kind !== 'TEXT') return { x, y, width, height };
  const below = fontSize * (DESCENT + (maxLines - 1) * LINE_HEIGHT);
  return { x, y: y - below, width, height: below + fontSize * ASCENT };
}

/** A picture kept in proportion and centred: whole inside the frame, or covering all of it. */
export function pictureIn(frame: Rect, picture: Size, covers: boolean): Rect {
  const ratios = [frame.width / picture.width, frame.height / picture.height];
  const scale = covers ? Math.max(...ratios) : Math.min(...ratios);
  const [width, height] = [picture.width * scale, picture.height * scale];
  const [x, y] = [frame.x + (frame.width - width) / 2, frame.y + (frame.height - height) / 2];
  return { x, y, width, height };
}
