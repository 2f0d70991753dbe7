import {
  type Alignment,
  type CardElement,
  type CardSide,
  ELEMENT_DEFAULTS,
  type FontFamily,
  POINTS_IN,
  rounded,
  type Size,
  type Symbology,
  type Unit,
} from '@carrel/card-geometry';
import { Parser } from 'htmlparser2';

/** Koha's code takes an agate for 1/14 inch, whatever its manual says. */
const KOHA_AGATE = 72 / 14;
const PHOTO_SHAPE = 0.8;

const SYMBOLOGIES: Record<string, Symbology | undefined> = {
  CODE39MOD: 'CODE39_MOD43',
  CODE39MOD10: 'CODE39_MOD10',
  COOP2OF5: 'COOP_2_OF_5',
  INDUSTRIAL2OF5: 'INDUSTRIAL_2_OF_5',
  EAN13: 'EAN13',
};
const FAMILIES: Record<string, FontFamily | undefined> = { T: 'SERIF', C: 'MONO', H: 'SANS' };
const ALIGNMENTS: Record<string, Alignment | undefined> = { C: 'CENTRE', R: 'RIGHT' };

type Attributes = Record<string, string | undefined>;

/** The unit in which Carrel stores what Koha measured in its own, and what to multiply by. */
export function unitOf(kohaUnit: string | null | undefined): { unit: Unit; factor: number } {
  const name = kohaUnit?.toUpperCase() ?? '';
  if (name === 'AGATE') return { unit: 'POINT', factor: KOHA_AGATE };
  return { unit: Object.hasOwn(POINTS_IN, name) ? (name as Unit) : 'POINT', factor: 1 };
}

interface Written {
  options: Attributes;
  barcode: Attributes;
  images: Attributes[];
  texts: Attributes[];
}

/** A line of text is two elements: its wording, and then its attributes. */
function read(xml: string): Written {
  const written: Written = { options: {}, barcode: {}, images: [], texts: [] };
  let wording: string | null = null;
  const onopentag = (name: string, attributes: Attributes): void => {
    if (name === 'opt') written.options = attributes;
    else if (name === 'barcode') written.barcode = attributes;
    else if (name === 'images' || /^image_\d/.test(name)) written.images.push(attributes);
    else if (name === 'data_source') Object.assign(written.images.at(-1) ?? {}, attributes);
    else if (name === 'text' && Object.keys(attributes).length === 0) wording = '';
    else if (name === 'text') {
      written.texts.push({ ...attributes, wording: wording?.trim() });
      wording = null;
    }
  };
  const ontext = (text: string): unknown => wording !== null && (wording += text);
  new Parser({ onopentag, ontext }, { xmlMode: true }).end(xml);
  return written;
}

export interface ReadLayout {
  side: CardSide;
  unit: Unit;
  printsOutline: boolean;
  printsGrid: boolean;
  elements: CardElement[];
  /** The names of pictures that it shows, and that are gone. */
  missing: string[];
}

/** Places a layout's elements where Koha printed them on a card of this size, which is in points. */
export function readLayout(
  xml: string,
  card: Size,
  pictures: Map<string, Size & { id: number }>,
): ReadLayout {
  const { options, barcode, images, texts } = read(xml);
  const { unit, factor } = unitOf(options['units']);
  const points = (text: string | undefined): number =>
    (Number(text) || 0) * factor * POINTS_IN[unit];
  const elements: CardElement[] = [];
  const add = (
    element: Partial<CardElement> & Pick<CardElement, 'kind' | 'x' | 'y' | 'width'>,
  ): void => {
    const whole = { ...ELEMENT_DEFAULTS, ...element };
    for (const measure of ['x', 'y', 'width', 'height'] as const)
      whole[measure] = rounded(whole[measure] / POINTS_IN[unit]);
    elements.push(whole);
  };

  if (Number(barcode['print'])) {
    // The bars run from 9 to 29 of these steps, and the number stands below them.
    const step = card.height * (Number(barcode['height_scale']) || 0.01);
    const symbology = SYMBOLOGIES[barcode['type'] ?? ''] ?? 'CODE39';
    const showsNumber = Number(barcode['text_print']) > 0 || symbology.endsWith('2_OF_5');
    const below = showsNumber ? 0 : 9 * step;
    add({
      kind: 'BARCODE',
      symbology,
      showsNumber,
      x: points(barcode['llx']),
      y: points(barcode['lly']) + below,
      height: 29 * step - below,
      width: card.width * (Number(barcode['width_scale']) || 0.8),
    });
  }

  const missing: string[] = [];
  for (const { Tx, Ty, Dx, image_source: source, image_name: name = '' } of images) {
    const [x, y, height, picture] = [points(Tx), points(Ty), Number(Dx), pictures.get(name)];
    if (!(height > 0)) continue;
    if (source === 'patronimages')
      add({ kind: 'PHOTO', x, y, height, width: height * PHOTO_SHAPE });
    else if (source === 'creator_images' && !picture) missing.push(name);
    else if (source === 'creator_images' && picture) {
      const width = (height * picture.width) / picture.height;
      add({ kind: 'IMAGE', x, y, height, width, imageId: String(picture.id) });
    }
  }

  for (const { wording, font = 'TR', font_size, llx, lly, text_alignment } of texts) {
    if (!wording) continue;
    const alignment = ALIGNMENTS[text_alignment ?? ''] ?? 'LEFT';
    const x = alignment === 'LEFT' ? points(llx) : 0;
    add({
      kind: 'TEXT',
      alignment,
      x,
      y: points(lly),
      width: Math.max(card.width - x, 36),
      // For this field, Koha prints the library's name.
      text: wording.replace(/<branchcode>/gi, '<branchname>'),
      fontFamily: FAMILIES[font[0]] ?? 'SERIF',
      fontSize: Number(font_size) || 10,
      isBold: font.includes('B'),
      isItalic: /[IO]/.test(font),
    });
  }

  return {
    unit,
    elements,
    missing,
    side: options['page_side'] === 'B' ? 'BACK' : 'FRONT',
    printsOutline: Number(options['guide_box']) > 0,
    printsGrid: Number(options['guide_grid']) > 0,
  };
}
