import { figure, POINTS_IN, type Size, TOLERANCE, type Unit } from './units';

/** A sheet of cards or labels. Every length is in its own unit. */
export interface Stock {
  unit: Unit;
  pageWidth: number;
  pageHeight: number;
  cardWidth: number;
  cardHeight: number;
  columns: number;
  rows: number;
  leftMargin: number;
  topMargin: number;
  columnGap: number;
  rowGap: number;
}

export interface StockPreset extends Stock {
  name: string;
  aliases: string[];
  description: string;
}

type Pair = [across: number, down: number];

function stock(unit: Unit, page: Pair, card: Pair, grid: Pair, margin: Pair, gap: Pair): Stock {
  const [[pageWidth, pageHeight], [cardWidth, cardHeight], [columns, rows]] = [page, card, grid];
  const [[leftMargin, topMargin], [columnGap, rowGap]] = [margin, gap];
  const sizes = { pageWidth, pageHeight, cardWidth, cardHeight };
  return { unit, ...sizes, columns, rows, leftMargin, topMargin, columnGap, rowGap };
}

const LETTER: Pair = [8.5, 11];
const A4: Pair = [210, 297];
const CR80: Pair = [85.6, 53.98];

/** The sheets' sizes are those of the gLabels template database. */
export const STOCK_PRESETS: StockPreset[] = [
  {
    name: 'avery-28371',
    aliases: ['avery-5371', 'avery-8371'],
    description: 'Avery 28371, 5371, 8371: 10 cards on Letter',
    ...stock('INCH', LETTER, [3.5, 2], [2, 5], [0.75, 0.5], [0, 0]),
  },
  {
    name: 'avery-5160',
    aliases: [],
    description: 'Avery 5160: 30 labels on Letter',
    ...stock('INCH', LETTER, [2.625, 1], [3, 10], [0.1875, 0.5], [0.125, 0]),
  },
  {
    name: 'avery-c32011',
    aliases: [],
    description: 'Avery C32011: 10 cards on A4',
    ...stock('MM', A4, [85, 54], [2, 5], [15, 13.5], [10, 0]),
  },
  {
    name: 'avery-32015',
    aliases: [],
    description: 'Avery 32015: 8 cards on A4',
    ...stock('MM', A4, [85, 54], [2, 4], [17, 31.5], [6, 6]),
  },
  {
    name: 'avery-l7414',
    aliases: [],
    description: 'Avery L7414: 10 cards on A4',
    ...stock('MM', A4, [90, 52], [2, 5], [15, 18.5], [0, 0]),
  },
  {
    name: 'cr80',
    aliases: [],
    description: 'CR80: one card for a card printer',
    ...stock('MM', CR80, CR80, [1, 1], [0, 0], [0, 0]),
  },
];

/** "Avery 5371" finds what "avery-5371" does. */
export function presetNamed(name: string): StockPreset | undefined {
  const wanted = name.trim().toLowerCase().replace(/\s+/g, '-');
  return STOCK_PRESETS.find((preset) => [preset.name, ...preset.aliases].includes(wanted));
}

export function cardSizeOf({ unit, cardWidth, cardHeight }: CardMeasures): Size {
  return { width: cardWidth * POINTS_IN[unit], height: cardHeight * POINTS_IN[unit] };
}

export type CardMeasures = Pick<Stock, 'unit' | 'cardWidth' | 'cardHeight'>;

export function pageSizeOf({ unit, pageWidth, pageHeight }: Stock): Size {
  return { width: pageWidth * POINTS_IN[unit], height: pageHeight * POINTS_IN[unit] };
}

/** The same card on a page of its own size, as a card printer takes it. */
export function onePerPage({ unit, cardWidth, cardHeight }: CardMeasures): Stock {
  const card: Pair = [cardWidth, cardHeight];
  return stock(unit, card, card, [1, 1], [0, 0], [0, 0]);
}

export interface StockFault {
  field: keyof Stock;
  message: string;
}

/** The largest page that a PDF can describe is 200 inches each way. */
export const MAX_POINTS = 14_400;
const MIN_POINTS = 9;
const MAX_IN_A_LINE = 50;

export function stockFaults(sheet: Stock): StockFault[] {
  const { unit } = sheet;
  const [least, most] = [MIN_POINTS / POINTS_IN[unit], MAX_POINTS / POINTS_IN[unit]];
  const outside = (
    min: number,
    max: number,
    ...fields: Exclude<keyof Stock, 'unit'>[]
  ): (keyof Stock)[] => fields.filter((field) => !(sheet[field] >= min && sheet[field] <= max));
  const faults = [
    ...outside(least, most, 'pageWidth', 'pageHeight', 'cardWidth', 'cardHeight').map((field) => ({
      field,
      message: `Give a size from ${figure(least, unit)} to ${figure(most, unit)}.`,
    })),
    ...outside(1, MAX_IN_A_LINE, 'columns', 'rows').map((field) => ({
      field,
      message: `Give a whole number from 1 to ${MAX_IN_A_LINE}.`,
    })),
    ...outside(0, most, 'leftMargin', 'topMargin', 'columnGap', 'rowGap').map((field) => ({
      field,
      message: `Give a length from 0 to ${figure(most, unit)}.`,
    })),
  ];
  return faults.length > 0 ? faults : [...overrun(sheet, 'columns'), ...overrun(sheet, 'rows')];
}

function overrun(sheet: Stock, field: 'columns' | 'rows'): StockFault[] {
  const [margin, card, gap, page, way] =
    field === 'columns'
      ? [sheet.leftMargin, sheet.cardWidth, sheet.columnGap, sheet.pageWidth, 'wide']
      : [sheet.topMargin, sheet.cardHeight, sheet.rowGap, sheet.pageHeight, 'high'];
  const count = sheet[field];
  const needed = margin + count * card + (count - 1) * gap;
  if ((needed - page) * POINTS_IN[sheet.unit] <= TOLERANCE) return [];
  const show = (length: number): string => figure(length, sheet.unit);
  const sum = `a margin of ${show(margin)}, ${count} × ${show(card)} of cards and ${count - 1} × ${show(gap)} of gaps`;
  return [
    {
      field,
      message: `The ${field} need ${show(needed)}: ${sum}. The page is ${show(page)} ${way}.`,
    },
  ];
}
