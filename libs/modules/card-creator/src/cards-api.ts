import {
  ALIGNMENTS,
  CARD_SIDES,
  ELEMENT_KINDS,
  FONT_FAMILIES,
  POINTS_IN,
  SYMBOLOGY_NAMES,
} from '@carrel/card-geometry';
import { switchedLog, Requires } from '@carrel/core';
import { applyDecorators } from '@nestjs/common';
import { Field, Float, registerEnumType } from '@nestjs/graphql';
import { Column } from 'typeorm';

export const CARDS_LOG = switchedLog(
  'CARDS',
  'Patron cards',
  'CardsLog',
  'card layouts, sheets and batches',
);

export const MakesCards = (): ReturnType<typeof Requires> => Requires('tools.label_creator');

function enumOf(name: string, description: string, values: readonly string[]): object {
  const members = Object.fromEntries(values.map((value) => [value, value]));
  registerEnumType(members, { name, description });
  return members;
}

const UnitEnum = enumOf(
  'LengthUnit',
  'A point is 1/72 inch, and an agate 1/64 inch.',
  Object.keys(POINTS_IN),
);
export const SideEnum = enumOf('CardSide', 'The side of a card.', CARD_SIDES);
export const KindEnum = enumOf('CardElementKind', 'What stands on a card.', ELEMENT_KINDS);
export const AlignmentEnum = enumOf('CardAlignment', 'Where a text lies in its width.', ALIGNMENTS);
export const FontEnum = enumOf('CardFontFamily', 'DejaVu Sans, Serif or Sans Mono.', FONT_FAMILIES);
export const SymbologyEnum = enumOf(
  'BarcodeSymbology',
  'A kind of barcode.',
  Object.keys(SYMBOLOGY_NAMES),
);

/** A length in its row's unit. With a fallback, it may be left out of a new row. */
export function Length(description: string, fallback?: number): PropertyDecorator {
  return applyDecorators(
    Column('double', { default: fallback }),
    Field(() => Float, { description }),
  );
}

export function UnitColumn(): PropertyDecorator {
  return applyDecorators(
    Column('varchar'),
    Field(() => UnitEnum, { description: 'The unit of its lengths.' }),
  );
}
