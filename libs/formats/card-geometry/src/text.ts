export const FONT_FAMILIES = ['SANS', 'SERIF', 'MONO'] as const;

export type FontFamily = (typeof FONT_FAMILIES)[number];

export interface FontStyle {
  fontFamily: FontFamily;
  isBold: boolean;
  isItalic: boolean;
}

// As shares of the font size.
export const ASCENT = 0.8;
export const DESCENT = 0.24;
export const LINE_HEIGHT = 1.2;

export const MIN_FONT_SIZE = 4;

const FONT_NAMES = { SANS: 'DejaVuSans', SERIF: 'DejaVuSerif', MONO: 'DejaVuSansMono' };

/** The name of a style's font file, which the screen and the PDF both use. */
export function fontOf({ fontFamily, isBold, isItalic }: FontStyle): string {
  const slant = fontFamily === 'SERIF' ? 'Italic' : 'Oblique';
  const style = (isBold ? 'Bold' : '') + (isItalic ? slant : '');
  return FONT_NAMES[fontFamily] + (style && `-${style}`);
}

/** The fonts to try for each letter. Only the upright sans has both Arabic and Hebrew. */
export function fontsFor(style: FontStyle): string[] {
  const sans = (isBold: boolean): string => fontOf({ fontFamily: 'SANS', isBold, isItalic: false });
  return [...new Set([fontOf(style), sans(style.isBold), sans(false)])];
}

export interface FittedText {
  size: number;
  lines: string[];
}

/**
 * Breaks a text at spaces into at most `maxLines`, and shrinks it until it fits. `widthOf` measures
 * at a size of one point. Null if it would be too small to read.
 */
export function fitText(
  text: string,
  { width, fontSize, maxLines }: { width: number; fontSize: number; maxLines: number },
  widthOf: (text: string) => number,
): FittedText | null {
  const least = Math.min(MIN_FONT_SIZE, fontSize);
  const onOneLine = Math.min(fontSize, width / widthOf(text));
  if (maxLines > 1) {
    for (let size = fontSize; size > onOneLine && size >= least; size -= 0.25) {
      const lines = wrapped(text, width / size, widthOf);
      const fits = lines.length <= maxLines && lines.every((line) => widthOf(line) * size <= width);
      if (fits) return { size, lines };
    }
  }
  return onOneLine >= least ? { size: onOneLine, lines: [text] } : null;
}

function wrapped(text: string, room: number, widthOf: (text: string) => number): string[] {
  const [first, ...rest] = text.split(' ');
  const lines = [first];
  for (const word of rest) {
    const longer = `${lines[lines.length - 1]} ${word}`;
    if (widthOf(longer) <= room) lines[lines.length - 1] = longer;
    else lines.push(word);
  }
  return lines;
}
