import { CardBatches, CardLayouts } from '@carrel/card-creator';
import type { Transaction } from '@carrel/core';
import type { INestApplicationContext } from '@nestjs/common';
import { demand } from '../cli/command';

type Layout = Parameters<CardLayouts['create']>[1];

const CARD = { unit: 'MM', cardWidth: 85.6, cardHeight: 53.98, scalesToFit: true } as const;
const [TEAL, GOLD, WHITE, GREY] = ['#14625f', '#e0a93b', '#ffffff', '#56625f'];
const LINE = { kind: 'TEXT', x: 6, width: 73.6 } as const;
const BAND = { kind: 'BOX', x: 0, width: 85.6 } as const;
const NAME = { text: '<firstname> <surname>', isBold: true };
const BARCODE = { kind: 'BARCODE', symbology: 'CODE39', fontSize: 9 } as const;

const LAYOUTS: Layout[] = [
  {
    // Black on white, for any printer, and with a barcode wide enough for the smallest labels.
    name: 'standard',
    elements: [
      { ...LINE, ...NAME, y: 39, fontSize: 15, maxLines: 2, alignment: 'CENTRE' },
      { ...BARCODE, x: 2.8, y: 7, width: 80, height: 23, fontSize: 11 },
    ],
  },
  {
    name: 'Inkwell front',
    elements: [
      { ...BAND, y: 40, height: 13.98, colour: TEAL },
      { ...BAND, y: 39, height: 1, colour: GOLD },
      {
        ...LINE,
        y: 45,
        width: 58.5,
        text: 'Inkwell County Libraries',
        fontFamily: 'SERIF',
        fontSize: 13,
        colour: WHITE,
      },
      { ...LINE, ...NAME, y: 30, width: 54, fontSize: 13 },
      {
        ...LINE,
        y: 24.5,
        width: 54,
        text: '<branchname> · until <dateexpiry>',
        fontSize: 8,
        colour: GREY,
      },
      { kind: 'PHOTO', x: 64.6, y: 20, width: 15, height: 17 },
      { ...BARCODE, x: 2.8, y: 3.5, width: 80, height: 14.5 },
    ],
  },
  {
    name: 'Inkwell back',
    side: 'BACK',
    elements: [
      {
        ...LINE,
        y: 43,
        text: 'If found, please return to',
        isItalic: true,
        fontSize: 9,
        colour: GREY,
      },
      {
        ...LINE,
        y: 35,
        width: 50,
        text: '<branchname> Library',
        isBold: true,
        fontSize: 12,
        colour: TEAL,
      },
      { ...LINE, y: 29, width: 50, text: '<branchaddress1>, <branchcity>', fontSize: 8 },
      { ...LINE, y: 24.5, width: 50, text: '<branchphone>', fontSize: 8 },
      { kind: 'BARCODE', symbology: 'QR', showsNumber: false, x: 58, y: 16, width: 24, height: 24 },
      { ...BAND, y: 0, height: 8, colour: TEAL },
    ],
  },
];

export async function addDemoCards(app: INestApplicationContext, tx: Transaction): Promise<void> {
  for (const layout of LAYOUTS)
    demand(await app.get(CardLayouts).create(tx, { ...CARD, ...layout }));
  const search = { filter: { categoryCode: { eq: 'J' } } };
  demand(await app.get(CardBatches).create(tx, 'New cards for young readers', { search }));
}
