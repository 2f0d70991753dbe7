import {
  calibrationMarks,
  figure,
  type FontStyle,
  pageSizeOf,
  placeOf,
  placesOn,
  POINTS_IN,
  type Stock,
} from '@carrel/card-geometry';
import type { FontShelf } from './card-fonts';
import { line, outline } from './operators';
import { PdfFile } from './pdf-file';
import { Typesetter } from './typesetter';

const STYLE: FontStyle = { fontFamily: 'SANS', isBold: false, isItalic: false };
const ARM = 12;

/** Every card's edge, and the crosses A and B from whose places a printer profile is worked out. */
export async function calibrationSheet(stock: Stock, shelf: FontShelf): Promise<Buffer> {
  const page = pageSizeOf(stock);
  const file = await PdfFile.open('Calibration sheet', page);
  const typesetter = new Typesetter(file, shelf);
  const centred = (text: string, x: number, y: number, size: number): string => {
    const left = x - (typesetter.widthOf(text, STYLE) * size) / 2;
    return typesetter.draw({ text, x: left, y, size, style: STYLE, colour: '#000000' });
  };
  const show = (points: number): string => figure(points / POINTS_IN[stock.unit], stock.unit);
  const places = Array.from({ length: placesOn(stock) }, (_, index) => placeOf(stock, index + 1));
  const crosses = calibrationMarks(stock, 'POINT').slice(0, places.length);
  file.addPage(() =>
    [
      ...places.map(outline),
      ...crosses.flatMap(({ fromLeft: x, fromTop }, index) => {
        const y = page.height - fromTop;
        return [
          `0 G 0.3 w ${line(x - ARM, y, x + ARM, y)} ${line(x, y - ARM, x, y + ARM)} S`,
          centred('AB'[index], x, y + ARM + 4, 11),
          centred(`Belongs ${show(x)} from the left edge`, x, y - ARM - 9, 7),
          centred(`and ${show(fromTop)} from the top edge`, x, y - ARM - 18, 7),
        ];
      }),
    ].join('\n'),
  );
  return file.finish();
}
