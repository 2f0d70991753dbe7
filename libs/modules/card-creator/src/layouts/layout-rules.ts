import {
  type CardElement,
  type Design,
  ELEMENT_DEFAULTS,
  fieldsIn,
  figure,
  MAX_POINTS,
  MIN_FONT_SIZE,
  POINTS_IN,
} from '@carrel/card-geometry';
import { labelOf, type UserError, userError } from '@carrel/core';

const MAX_ELEMENTS = 200;
const MAX_TEXT_LENGTH = 1000;
const MAX_FONT_SIZE = 200;
const MAX_LINES = 20;

export interface Known {
  fields: { has(name: string): boolean };
  imageIds: Set<string>;
}

export function withDefaults(given: Partial<CardElement>): CardElement {
  const said = Object.entries(given).filter(([, value]) => value != null);
  return { x: 0, y: 0, width: 0, ...ELEMENT_DEFAULTS, ...Object.fromEntries(said) } as CardElement;
}

export function layoutErrors(design: Design, known: Known): UserError[] {
  if (!design.unit) return [];
  if (design.elements.length > MAX_ELEMENTS)
    return [
      userError('TOO_LONG', `A layout can have at most ${MAX_ELEMENTS} elements.`, 'elements'),
    ];
  const most = MAX_POINTS / POINTS_IN[design.unit];
  const sizeRule = `A card's sides must be more than 0 and at most ${figure(most, design.unit)}.`;
  return [
    ...(['cardWidth', 'cardHeight'] as const)
      .filter((field) => design[field] != null && (design[field] <= 0 || design[field] > most))
      .map((field) => userError('INVALID', sizeRule, field)),
    ...design.elements.flatMap((element, index) =>
      Object.entries(faultsOf(element, most, known)).flatMap(([field, fault]) =>
        fault
          ? userError('INVALID', `Element ${index + 1} ${fault}.`, `elements.${index}.${field}`)
          : [],
      ),
    ),
  ];
}

function faultsOf(
  element: CardElement,
  most: number,
  known: Known,
): Record<string, string | false> {
  const { kind, x, y, width, height, text, fontSize, maxLines, colour, imageId } = element;
  const unknown = fieldsIn(text).filter((field) => !known.fields.has(field));
  return {
    kind: !kind && 'needs a kind',
    x: Math.max(...[x, y, width, height].map(Math.abs)) > most && 'lies far outside any card',
    width: width <= 0 && 'needs a width',
    height: kind !== 'TEXT' && height <= 0 && 'needs a height',
    text:
      text.length > MAX_TEXT_LENGTH
        ? `has more than ${MAX_TEXT_LENGTH} characters`
        : unknown.length > 0 &&
          `uses <${unknown.join('>, <')}>, which is no field of a patron or library`,
    fontSize:
      (fontSize < MIN_FONT_SIZE || fontSize > MAX_FONT_SIZE) &&
      `needs a font size from ${MIN_FONT_SIZE} to ${MAX_FONT_SIZE} points`,
    maxLines: (maxLines < 1 || maxLines > MAX_LINES) && `can take from 1 to ${MAX_LINES} lines`,
    colour: !/^#[\da-f]{6}$/i.test(colour) && 'needs a colour such as #14625f',
    imageId:
      kind === 'IMAGE' && !known.imageIds.has(imageId ?? '') && 'needs one of the card images',
  };
}

/** For the log: its kind and place, and whatever else differs from a plain element. */
export function describeElement({ kind, x, y, ...rest }: CardElement): string {
  const defaults: Record<string, unknown> = ELEMENT_DEFAULTS;
  const details = Object.entries(rest)
    .filter(([name, value]) => value !== defaults[name])
    .map(([name, value]) => `${labelOf(name).toLowerCase()} ${value}`);
  return `${kind.toLowerCase()} at ${x}, ${y} (${details.join(', ')})`;
}
