import { readFileSync } from 'node:fs';
import { prepareZXingModule, readBarcodes } from 'zxing-wasm/reader';

const wasm = readFileSync(require.resolve('zxing-wasm/reader/zxing_reader.wasm'));
prepareZXingModule({ overrides: { wasmBinary: new Uint8Array(wasm).buffer } });

/** Reads a PDF as a viewer, a printer and a scanner would. */
export async function readPdf(bytes: Uint8Array) {
  const pdfjs = await import('pdfjs-dist/legacy/build/pdf.mjs');
  const pdf = await pdfjs.getDocument({ data: new Uint8Array(bytes), verbosity: 0 }).promise;

  /** Each text, with its baseline measured from the top of the page. */
  async function texts(number = 1) {
    const page = await pdf.getPage(number);
    const { items } = await page.getTextContent();
    return items
      .filter(({ str }) => str.trim())
      .map(({ str, transform: [size, , , , x, y], width }) => ({
        text: str,
        x,
        baseline: page.view[3] - y,
        width,
        size,
      }));
  }

  async function pixels(number = 1, dpi = 150) {
    const page = await pdf.getPage(number);
    const viewport = page.getViewport({ scale: dpi / 72 });
    const { canvas, context } = pdf.canvasFactory.create(
      Math.ceil(viewport.width),
      Math.ceil(viewport.height),
    );
    await page.render({ canvas, viewport }).promise;
    return context.getImageData(0, 0, canvas.width, canvas.height);
  }

  async function scans(number = 1) {
    const { data, width, height } = await pixels(number);
    return readBarcodes({ data, width, height }, { tryHarder: true });
  }

  return { pdf, pages: pdf.numPages, texts, pixels, scans };
}

/** The bars and spaces along one row of pixels, as 0 for narrow and 1 for wide. */
export function widthsAlong({ data, width }, row: number): string {
  const shades = Array.from({ length: width }, (_, x) =>
    data[(row * width + x) * 4] < 128 ? 'b' : 's',
  );
  const runs = (
    shades
      .join('')
      .replace(/^s+|s+$/g, '')
      .match(/b+|s+/g) ?? []
  ).map((run) => run.length);
  const middle = (Math.min(...runs) + Math.max(...runs)) / 2;
  return runs.map((run) => Number(run > middle)).join('');
}
