import {
  narrowestModule,
  type Pattern,
  type PlacedPattern,
  placePattern,
  type Symbology,
} from './barcode';
import { filledIn } from './fields';
import { boundsOf, type CardElement } from './layout';
import { ASCENT, DESCENT, fitText, type FontStyle, LINE_HEIGHT } from './text';
import { POINTS_IN, type Rect } from './units';

/** One line, starting at `x` on the baseline `y`. */
export interface TextMark {
  kind: 'text';
  text: string;
  x: number;
  y: number;
  width: number;
  size: number;
  style: FontStyle;
  colour: string;
}

/** What is drawn, in points from the card's lower left corner. Screen and PDF only trace these. */
export type Mark =
  | TextMark
  | { kind: 'box'; frame: Rect; colour: string }
  | { kind: 'bars'; bars: PlacedPattern }
  | { kind: 'photo'; frame: Rect }
  | { kind: 'image'; frame: Rect; imageId: string | null };

/** Why an element can't be printed for this patron. */
export type Flaw =
  | { code: 'TOO_LONG'; text: string }
  | { code: 'NOT_ENCODABLE'; reason: string }
  | { code: 'TOO_DENSE'; millimetres: number; least: number }
  | { code: 'TOO_LOW' };

export interface Composed {
  marks: Mark[];
  flaw?: Flaw;
}

/** One patron's card, as far as geometry needs to know it. */
export interface CardContent {
  valueOf(field: string): string;
  /** The card number as a barcode, or why the symbology can't hold it. */
  patternOf(symbology: Symbology): Pattern | string;
  /** At a size of one point. */
  widthOf(text: string, style: FontStyle): number;
}

const NUMBER_STYLE: FontStyle = { fontFamily: 'MONO', isBold: false, isItalic: false };

const LOWEST_BARS = 3 * POINTS_IN.MM;

/** What an element, in points, draws on one patron's card. */
export function compose(element: CardElement, content: CardContent): Composed {
  const { kind, colour, imageId } = element;
  if (kind === 'TEXT') return composeText(element, content);
  if (kind === 'BARCODE') return composeBarcode(element, content);
  const frame = boundsOf(element);
  if (kind === 'BOX') return { marks: [{ kind: 'box', frame, colour }] };
  return {
    marks: [kind === 'PHOTO' ? { kind: 'photo', frame } : { kind: 'image', frame, imageId }],
  };
}

function composeText(element: CardElement, content: CardContent): Composed {
  const text = filledIn(element.text, content.valueOf);
  if (!text) return { marks: [] };
  const fitted = fitText(text, element, (part) => content.widthOf(part, element));
  if (!fitted) return { marks: [], flaw: { code: 'TOO_LONG', text } };
  const { size, lines } = fitted;
  const share = { LEFT: 0, CENTRE: 0.5, RIGHT: 1 }[element.alignment];
  const marks = lines.map((line, index): Mark => {
    const width = content.widthOf(line, element) * size;
    const x = element.x + (element.width - width) * share;
    const y = element.y - index * size * LINE_HEIGHT;
    return { kind: 'text', text: line, x, y, width, size, style: element, colour: element.colour };
  });
  return { marks };
}

function composeBarcode(element: CardElement, content: CardContent): Composed {
  const { symbology, showsNumber, x, y, width, height } = element;
  const pattern = content.patternOf(symbology);
  if (typeof pattern === 'string')
    return { marks: [], flaw: { code: 'NOT_ENCODABLE', reason: pattern } };
  const number = showsNumber ? numberUnder(element, content) : null;
  const foot = number ? number.size * (DESCENT + ASCENT + 0.2) : 0;
  const frame = { x, y: y + foot, width, height: Math.max(0, height - foot) };
  const bars = placePattern(pattern, symbology, frame);
  // On white, so that a coloured card keeps its quiet zones and its contrast.
  const ground: Mark = { kind: 'box', frame: boundsOf(element), colour: '#ffffff' };
  const marks: Mark[] = [ground, { kind: 'bars', bars }, ...(number ? [number] : [])];
  const least = narrowestModule(symbology);
  if (bars.module >= least)
    return bars.height < LOWEST_BARS ? { marks, flaw: { code: 'TOO_LOW' } } : { marks };
  const millimetres = Math.floor((bars.module / POINTS_IN.MM) * 100) / 100;
  return { marks, flaw: { code: 'TOO_DENSE', millimetres, least: least / POINTS_IN.MM } };
}

function numberUnder(element: CardElement, content: CardContent): TextMark {
  const text = content.valueOf('cardnumber');
  const natural = content.widthOf(text, NUMBER_STYLE);
  const size = Math.min(element.fontSize, element.width / natural);
  const width = natural * size;
  const [x, y] = [element.x + (element.width - width) / 2, element.y + size * DESCENT];
  return { kind: 'text', text, x, y, width, size, style: NUMBER_STYLE, colour: '#000000' };
}
