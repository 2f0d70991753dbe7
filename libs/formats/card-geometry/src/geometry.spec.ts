import {
  calibrationMarks,
  compose,
  convert,
  correctionFrom,
  ELEMENT_DEFAULTS,
  elementsOn,
  filledIn,
  fitText,
  overflows,
  overlaps,
  placeOf,
  placePattern,
  presetNamed,
  STOCK_PRESETS,
  stockFaults,
} from '.';

const SHEET = {
  unit: 'INCH',
  pageWidth: 8.5,
  pageHeight: 11,
  cardWidth: 3.5,
  cardHeight: 2,
  columns: 2,
  rows: 3,
  leftMargin: 0.5,
  topMargin: 0.5,
  columnGap: 0.25,
  rowGap: 0.125,
};
const PROFILE = { unit: 'POINT', offsetX: 5, offsetY: 3, creepX: 2, creepY: 1 };
const an = (kind, x, y, width, height, more = {}) => ({
  ...ELEMENT_DEFAULTS,
  kind,
  x,
  y,
  width,
  height,
  ...more,
});
/** A font in which every letter is half as wide as it is high. */
const widthOf = (text) => text.length / 2;

it.each([
  ['POINT', 72],
  ['AGATE', 64],
  ['MM', 25.4],
  ['CM', 2.54],
])('an inch in %s is %d', (unit, length) => {
  expect(convert(1, 'INCH', unit)).toBe(length);
});

describe('where a card lies', () => {
  it.each([
    ['the first', SHEET, 1, undefined, false, [36, 612]],
    ['the last', SHEET, 6, undefined, false, [306, 306]],
    ['the first, with a profile', SHEET, 1, PROFILE, false, [41, 608]],
    ['the last, with a profile', SHEET, 6, PROFILE, false, [313, 300]],
    ['a back, on a sheet that is off centre', SHEET, 1, undefined, true, [324, 612]],
    ['a back, with the creep of the column that it lands in', SHEET, 1, PROFILE, true, [331, 608]],
    [
      'the third of twelve columns',
      { ...SHEET, columns: 12, cardWidth: 0.25 },
      3,
      undefined,
      false,
      [108, 612],
    ],
  ])('%s', (_, stock, position, profile, isBack, corner) => {
    const { x, y } = placeOf(stock, position, profile, isBack);
    expect([x, y]).toEqual(corner);
  });
});

describe('stock', () => {
  it.each(STOCK_PRESETS)('$name fits its page and is centred on it', (preset) => {
    expect(stockFaults(preset)).toEqual([]);
    expect(placeOf(preset, preset.columns, undefined, true).x).toBeCloseTo(placeOf(preset, 1).x);
  });

  it('knows a preset by its other names', () => {
    expect(presetNamed(' Avery 5371')?.name).toBe('avery-28371');
  });

  it.each([
    [
      { columns: 3 },
      'The columns need 11.5 in: a margin of 0.5 in, 3 × 3.5 in of cards and 2 × 0.25 in of gaps. The page is 8.5 in wide.',
    ],
    [
      { rows: 5, rowGap: 0.13 },
      'The rows need 11.02 in: a margin of 0.5 in, 5 × 2 in of cards and 4 × 0.13 in of gaps. The page is 11 in high.',
    ],
    [{ rows: 0 }, 'Give a whole number from 1 to 50.'],
    [{ leftMargin: -1 }, 'Give a length from 0 to 200 in.'],
    [{ cardWidth: 0 }, 'Give a size from 0.125 in to 200 in.'],
  ])('refuses %j', (change, message) => {
    expect(stockFaults({ ...SHEET, ...change }).map((fault) => fault.message)).toEqual([message]);
  });
});

it.each([SHEET, presetNamed('avery-5160'), presetNamed('cr80')])(
  'two measurements undo a printer that shifts and stretches: $columns × $rows',
  (stock) => {
    const printed = ({ fromLeft, fromTop }) => ({
      fromLeft: fromLeft * 1.004 + 3,
      fromTop: fromTop * 0.997 - 2,
    });
    const [first, last] = calibrationMarks(stock, 'POINT').map(printed);
    const correction = correctionFrom(stock, 'POINT', first, last);
    const pageHeight = convert(stock.pageHeight, stock.unit, 'POINT');
    const middleOf = ({ x, y, width, height }) => ({
      fromLeft: x + width / 2,
      fromTop: pageHeight - y - height / 2,
    });
    for (let position = 1; position <= stock.columns * stock.rows; position++) {
      const landed = printed(middleOf(placeOf(stock, position, correction)));
      const wanted = middleOf(placeOf(stock, position));
      expect(landed.fromLeft).toBeCloseTo(wanted.fromLeft, 1);
      expect(landed.fromTop).toBeCloseTo(wanted.fromTop, 1);
    }
  },
);

describe('text', () => {
  it.each([
    ['<surname>, <firstname> No:<cardnumber>', 'Quill, Ada No:29'],
    ['<title> <FirstName> <title> <surname>', 'Ada Quill'],
    ['<othernames> 1 < 2 > 0', '<surname> $& 1 < 2 > 0'],
  ])('%s prints as %s', (text, printed) => {
    const values = {
      surname: 'Quill',
      firstname: 'Ada',
      cardnumber: '29',
      othernames: '<surname>\n$&',
    };
    expect(filledIn(text, (field) => values[field] ?? '')).toBe(printed);
  });

  it.each([
    ['fits', 'one line', 1, { size: 10, lines: ['one line'] }],
    ['shrinks', 'twenty letters in it', 1, { size: 5, lines: ['twenty letters in it'] }],
    [
      'wraps, and keeps repeated words in order',
      'of a line of a card',
      2,
      { size: 10, lines: ['of a line', 'of a card'] },
    ],
    [
      'wraps and shrinks',
      'a Featherstonehaugh',
      2,
      { size: 5.75, lines: ['a', 'Featherstonehaugh'] },
    ],
    ['would be too small to read', 'x'.repeat(26), 3, null],
  ])('%s', (_, text, maxLines, fitted) => {
    expect(fitText(text, { width: 50, fontSize: 10, maxLines }, widthOf)).toEqual(fitted);
  });

  it.each([
    ['LEFT', 20],
    ['CENTRE', 60],
    ['RIGHT', 100],
  ])('aligned %s starts at %d', (alignment, x) => {
    const { marks } = compose(an('TEXT', 20, 5, 100, 0, { text: 'four', alignment }), { widthOf });
    expect(marks).toMatchObject([{ x, y: 5, width: 20 }]);
  });
});

describe('barcodes', () => {
  const pattern = { columns: 80, rows: 1, runs: [] };

  it.each([
    ['CODE39', pattern, { x: 10, width: 80, height: 50 }],
    ['QR', { columns: 17, rows: 17 }, { x: 33, y: 8, width: 34, height: 34 }],
  ])('%s keeps its quiet zones inside its frame', (symbology, given, placed) => {
    expect(placePattern(given, symbology, { x: 0, y: 0, width: 100, height: 50 })).toMatchObject(
      placed,
    );
  });

  it.each([
    [54, 30, undefined],
    [53, 30, 'TOO_DENSE'],
    [100, 15, 'TOO_LOW'],
  ])('in %d × %d points gives %s', (width, height, code) => {
    const content = { widthOf, valueOf: () => '29', patternOf: () => pattern };
    expect(compose(an('BARCODE', 0, 0, width, height), content).flaw?.code).toBe(code);
  });
});

describe('a design', () => {
  it.each([
    [false, { x: 72, y: 36, width: 72, fontSize: 10 }],
    [true, { x: 54, y: 18, width: 54, fontSize: 5 }],
  ])('on a smaller card, with scalesToFit %s', (scalesToFit, placed) => {
    const design = {
      unit: 'INCH',
      cardWidth: 4,
      cardHeight: 2,
      scalesToFit,
      elements: [an('TEXT', 1, 0.5, 1, 0)],
    };
    expect(elementsOn(design, { width: 216, height: 72 })).toMatchObject([placed]);
  });

  it.each([
    ['a photo up to the edge', an('PHOTO', 50, 0, 50, 50), false],
    ['a photo over it', an('PHOTO', 51, 0, 50, 50), true],
    ['a second line below the card', an('TEXT', 0, 5, 50, 0, { maxLines: 2 }), true],
    ['a band that bleeds', an('BOX', -5, 0, 110, 9), false],
  ])('overflow of %s', (_, element, expected) => {
    expect(overflows(element, { width: 100, height: 50 })).toBe(expected);
  });

  it.each([
    ['text on a box', an('BOX', 0, 0, 20, 20), an('TEXT', 5, 5, 50, 0), 0],
    ['a box on text', an('TEXT', 5, 5, 50, 0), an('BOX', 0, 0, 20, 20), 1],
    ['text on a background image', an('IMAGE', 0, 0, 99, 99), an('TEXT', 5, 5, 50, 0), 0],
    ['text that runs into a logo', an('IMAGE', 0, 0, 20, 20), an('TEXT', 5, 5, 50, 0), 1],
    ['edges that touch', an('PHOTO', 0, 0, 20, 20), an('BARCODE', 20, 0, 50, 20), 0],
  ])('overlaps of %s', (_, under, over, count) => {
    expect(overlaps([under, over])).toHaveLength(count);
  });
});
