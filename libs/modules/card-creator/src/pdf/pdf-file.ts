import type { Size } from '@carrel/card-geometry';
import type { Face } from './card-fonts';

/** In thousandths of the font size. */
export interface GlyphPosition {
  xAdvance: number;
  xOffset: number;
  yOffset: number;
  advanceWidth: number;
}

export interface EmbeddedFont {
  id: string;
  /** The letters that each glyph stands for, which is what a viewer searches. */
  unicode: number[][];
  encode(text: string): [glyphs: string[], positions: GlyphPosition[]];
  ref(): unknown;
}

export interface EmbeddedImage extends Size {
  label: string;
  obj: unknown;
  embed(document: Document): void;
}

/** The parts of pdfmake's document that its own renderer draws with. They have no published types. */
interface Document extends NodeJS.EventEmitter {
  page: { fonts: Record<string, unknown>; xobjects: Record<string, unknown> };
  _root: { data: Record<string, unknown> };
  font(file: Buffer, member?: string): { _font: EmbeddedFont };
  ref(dictionary: object): unknown;
  openImage(file: Buffer): EmbeddedImage;
  addPage(options: { size: [number, number]; margin: number }): void;
  addContent(operators: string): void;
  end(): void;
}

interface Pdfmake {
  setUrlAccessPolicy(allows: () => boolean): void;
  setLocalAccessPolicy(allows: () => boolean): void;
  createPdf(definition: object): { getStream(): Promise<Document> };
}

// Named apart from its import, because its published types bring a browser's globals with them.
const PDFMAKE = 'pdfmake';

/**
 * A PDF that is written a page at a time. pdfmake's own layout holds every page in memory and takes
 * milliseconds for each barcode, so it only opens the file and embeds the fonts and pictures.
 */
export class PdfFile {
  pages = 0;
  private readonly fonts = new Map<Face, EmbeddedFont>();
  private written: Uint8Array[] = [];

  private constructor(
    private readonly document: Document,
    private readonly size: Size,
  ) {
    document.on('data', (bytes: Uint8Array) => this.written.push(bytes));
  }

  static async open(title: string, size: Size, isTwoSided = false): Promise<PdfFile> {
    const pdfmake: Pdfmake = (await import(PDFMAKE)).default;
    pdfmake.setUrlAccessPolicy(() => false);
    pdfmake.setLocalAccessPolicy(() => false);
    const info = { title, creator: 'Carrel' };
    const pdf = pdfmake.createPdf({
      content: [],
      version: '1.7',
      pageSize: size,
      pageMargins: 0,
      info,
    });
    const document = await pdf.getStream();
    // Backs are mirrored from left to right, so the sheet turns on its upright edge.
    const Duplex = size.height >= size.width ? 'DuplexFlipLongEdge' : 'DuplexFlipShortEdge';
    document._root.data['ViewerPreferences'] = document.ref({
      PrintScaling: 'None',
      PickTrayByPDFSize: true,
      ...(isTwoSided && { Duplex }),
    });
    return new PdfFile(document, size);
  }

  font(face: Face): EmbeddedFont {
    const font = this.fonts.get(face) ?? this.document.font(face.bytes, face.member)._font;
    this.fonts.set(face, font);
    return font;
  }

  embed(jpegOrPng: Buffer): EmbeddedImage {
    const image = this.document.openImage(jpegOrPng);
    image.embed(this.document);
    return image;
  }

  /** The name by which the page that is being drawn calls a font. */
  fontName(font: EmbeddedFont): string {
    this.document.page.fonts[font.id] ??= font.ref();
    return font.id;
  }

  imageName({ label, obj }: EmbeddedImage): string {
    this.document.page.xobjects[label] = obj;
    return label;
  }

  /** `draw` gives PDF operators, in points from the lower left corner. */
  addPage(draw: () => string): void {
    const { width, height } = this.size;
    if (this.pages++ > 0) this.document.addPage({ size: [width, height], margin: 0 });
    // A new page counts downwards from the top, which the first operator undoes.
    this.document.addContent(`1 0 0 -1 0 ${height.toFixed(6)} cm\n${draw()}`);
  }

  /** What has been written since the last call. */
  take(): Buffer {
    const bytes = Buffer.concat(this.written);
    this.written = [];
    return bytes;
  }

  finish(): Promise<Buffer> {
    return new Promise((resolve, reject) => {
      this.document.on('end', () => resolve(this.take())).on('error', reject);
      this.document.end();
    });
  }
}
