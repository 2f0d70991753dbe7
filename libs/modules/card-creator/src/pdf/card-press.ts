import {
  type CardContent,
  type CardElement,
  cardSizeOf,
  compose,
  type Correction,
  elementsOn,
  type Flaw,
  type Mark,
  MIN_FONT_SIZE,
  pageSizeOf,
  pictureIn,
  placeOf,
  placesOn,
  POINTS_IN,
  type Rect,
  rounded,
  type Stock,
} from '@carrel/card-geometry';
import { quoted } from '@carrel/core';
import type { FieldValues } from '../layouts/card-fields';
import type { CardLayout } from '../layouts/card-layout.entity';
import { type BarcodeEncoder, loadBarcodeEncoder } from './barcodes';
import { type FontShelf, noFontHas } from './card-fonts';
import { bars, fillColour, grid, numbers, outline, rectangle } from './operators';
import { type EmbeddedImage, PdfFile } from './pdf-file';
import { Typesetter } from './typesetter';

/** Everything about a print but its patrons, fixed at the moment that it was asked for. */
export interface PrintPlan {
  stock: Stock;
  correction: Correction;
  /** One layout, or a front and a back. */
  sides: CardLayout[];
  start: number;
}

interface PlacedCard {
  position: number;
  /** The marks of each side. */
  sides: Mark[][];
  photo?: EmbeddedImage;
}

/** Turns patrons into sheets of cards. It holds one sheet at a time, however many there are. */
export class CardPress {
  private readonly typesetter: Typesetter;
  private readonly elements: CardElement[][];
  private readonly images = new Map<string | null, EmbeddedImage>();
  private sheet: PlacedCard[] = [];
  private position: number;

  private constructor(
    readonly file: PdfFile,
    private readonly plan: PrintPlan,
    private readonly encode: BarcodeEncoder,
    shelf: FontShelf,
  ) {
    this.typesetter = new Typesetter(file, shelf);
    this.elements = plan.sides.map((layout) => elementsOn(layout, cardSizeOf(plan.stock)));
    this.position = plan.start;
  }

  static async open(plan: PrintPlan, shelf: FontShelf): Promise<CardPress> {
    const file = await PdfFile.open('Patron cards', pageSizeOf(plan.stock), plan.sides.length > 1);
    return new CardPress(file, plan, await loadBarcodeEncoder(), shelf);
  }

  addImage(id: string, bytes: Buffer): void {
    this.images.set(id, this.file.embed(bytes));
  }

  /** Gives why the card can't be printed, if so. Such a card takes up no place. */
  add(values: FieldValues, photo?: Buffer): string | null {
    const content: CardContent = {
      valueOf: (field) => values[field] ?? '',
      patternOf: (symbology) => this.encode(symbology, values['cardnumber']),
      widthOf: (text, style) => this.typesetter.widthOf(text, style),
    };
    const composed = this.elements.map((side) => side.map((element) => compose(element, content)));
    const flaw = composed.flat().find((each) => each.flaw)?.flaw;
    if (flaw) return wordingOf(flaw);
    const sides = composed.map((side) => side.flatMap(({ marks }) => marks));
    const missing = sides
      .flat()
      .flatMap((mark) => (mark.kind === 'text' ? this.typesetter.missingFrom(mark) : []));
    if (missing.length > 0) return noFontHas([...new Set(missing)]);
    this.sheet.push({ position: this.position, sides, photo: photo && this.file.embed(photo) });
    if (this.position++ === placesOn(this.plan.stock)) this.printSheet();
    return null;
  }

  finish(): Promise<Buffer> {
    if (this.sheet.length > 0) this.printSheet();
    return this.file.finish();
  }

  private printSheet(): void {
    for (const side of this.plan.sides.keys())
      this.file.addPage(() => this.sheet.map((card) => this.drawCard(card, side)).join('\n'));
    this.sheet = [];
    this.position = 1;
  }

  private drawCard({ position, sides, photo }: PlacedCard, side: number): string {
    const { stock, correction } = this.plan;
    const layout = this.plan.sides[side];
    const isBack = this.plan.sides.length > 1 ? side === 1 : layout.side === 'BACK';
    const place = placeOf(stock, position, correction, isBack);
    const step =
      layout.unit === 'MM' || layout.unit === 'CM' ? 5 * POINTS_IN.MM : POINTS_IN.INCH / 4;
    return [
      `q ${rectangle(place)} W n 1 0 0 1 ${numbers(place.x, place.y)} cm`,
      ...sides[side].map((mark) => this.drawMark(mark, photo)),
      layout.printsGrid ? `${grid(place, step)} Q` : 'Q',
      layout.printsOutline ? outline(place) : '',
    ].join('\n');
  }

  private drawMark(mark: Mark, photo?: EmbeddedImage): string {
    switch (mark.kind) {
      case 'text':
        return this.typesetter.draw(mark);
      case 'bars':
        return bars(mark.bars);
      case 'box':
        return `${fillColour(mark.colour)} ${rectangle(mark.frame)} f`;
      case 'photo':
        return this.drawPicture(photo, mark.frame, true);
      case 'image':
        return this.drawPicture(this.images.get(mark.imageId), mark.frame, false);
    }
  }

  private drawPicture(picture: EmbeddedImage | undefined, frame: Rect, covers: boolean): string {
    if (!picture) return '';
    const { x, y, width, height } = pictureIn(frame, picture, covers);
    const name = this.file.imageName(picture);
    return `q ${rectangle(frame)} W n ${numbers(width, 0, 0, height, x, y)} cm /${name} Do Q`;
  }
}

function wordingOf(flaw: Flaw): string {
  switch (flaw.code) {
    case 'NOT_ENCODABLE':
      return flaw.reason;
    case 'TOO_LONG':
      return `${quoted(flaw.text)} is too long for its place, even at ${MIN_FONT_SIZE} points.`;
    case 'TOO_DENSE':
      return `The barcode is too dense to scan: its narrowest part would be ${flaw.millimetres} mm, and it needs ${rounded(flaw.least)} mm. Make it larger.`;
    case 'TOO_LOW':
      return 'The barcode is too low to scan. Make it taller.';
  }
}
