import { fontOf, type FontStyle, type TextMark } from '@carrel/card-geometry';
import { type Face, type FontShelf, INVISIBLE } from './card-fonts';
import { fillColour, numbers } from './operators';
import type { EmbeddedFont, PdfFile } from './pdf-file';
import { piecesOf, runsBackwards } from './text-order';

/** Glyphs of one font on one level. Lengths are in thousandths of the font size. */
interface Run {
  font: EmbeddedFont;
  /** The inside of a TJ operator. */
  glyphs: string;
  rise: number;
  width: number;
}

interface Shaped {
  runs: Run[];
  missing: string[];
}

const MAX_REMEMBERED = 5000;
const CLUSTER = /\P{M}\p{M}*|\p{M}+/gsu;

/** Sets lines of text in one PDF, taking each word from the first font that has it. */
export class Typesetter {
  // Shaping is the slow part, and names, dates and fixed wording repeat from card to card.
  private readonly words = new Map<string, Shaped>();
  private readonly lines = new Map<string, Shaped>();

  constructor(
    private readonly file: PdfFile,
    private readonly shelf: FontShelf,
  ) {}

  /** At a size of one point. */
  widthOf(text: string, style: FontStyle): number {
    return this.line(text, style).runs.reduce((sum, { width }) => sum + width, 0) / 1000;
  }

  missingFrom({ text, style }: TextMark): string[] {
    return this.line(text, style).missing;
  }

  draw({ text, style, x, y, size, colour }: Omit<TextMark, 'kind' | 'width'>): string {
    const shown = this.line(text, style).runs.map(({ font, glyphs, rise }) => {
      const show = `/${this.file.fontName(font)} ${numbers(size)} Tf [${glyphs}] TJ`;
      return rise ? `${numbers((rise * size) / 1000)} Ts ${show} 0 Ts` : show;
    });
    return `BT ${fillColour(colour)} ${numbers(x, y)} Td ${shown.join(' ')} ET`;
  }

  private line(text: string, style: FontStyle): Shaped {
    const font = fontOf(style);
    const word = (piece: string): Shaped =>
      remembered(this.words, `${font} ${piece}`, () => this.word(piece, style));
    return remembered(this.lines, `${font} ${text}`, () => joined(piecesOf(text).map(word)));
  }

  private word(text: string, style: FontStyle): Shaped {
    if ([...text].every((letter) => INVISIBLE.test(letter))) return joined([]);
    const face = this.shelf.faceFor(text, style);
    if (face) return this.shape(text, face);
    const clusters = text.match(CLUSTER) ?? [];
    const parts = clusters.length > 1 ? clusters : [...text];
    if (parts.length === 1) return { runs: [], missing: parts };
    if (runsBackwards(text)) parts.reverse();
    return joined(parts.map((part) => this.word(part, style)));
  }

  private shape(text: string, face: Face): Shaped {
    const font = this.file.font(face);
    const known = font.unicode.length;
    const [glyphs, positions] = font.encode(text);
    // Viewers turn such a line round letter by letter, so a ligature has to name its letters backwards.
    if (runsBackwards(text)) {
      for (let id = known; id < font.unicode.length; id++)
        font.unicode[id] = font.unicode[id].toReversed();
    }
    const move = (length: number): string =>
      Math.abs(length) < 0.01 ? '' : ` ${numbers(-length)} `;
    const runs = positions.map(({ xAdvance, xOffset, yOffset, advanceWidth }, index) => ({
      font,
      glyphs: `${move(xOffset)}<${glyphs[index]}>${move(xAdvance - advanceWidth - xOffset)}`,
      rise: yOffset,
      width: xAdvance,
    }));
    return joined([{ runs, missing: [] }]);
  }
}

function joined(parts: Shaped[]): Shaped {
  const whole: Shaped = { runs: [], missing: [] };
  for (const { runs, missing } of parts) {
    if (missing.length > 0) whole.missing.push(...missing);
    for (const { font, glyphs, rise, width } of runs) {
      const last = whole.runs.at(-1);
      if (last?.font === font && last.rise === rise) {
        last.glyphs += glyphs;
        last.width += width;
      } else whole.runs.push({ font, glyphs, rise, width });
    }
  }
  return whole;
}

function remembered(memory: Map<string, Shaped>, key: string, make: () => Shaped): Shaped {
  let shaped = memory.get(key);
  if (!shaped) {
    if (memory.size >= MAX_REMEMBERED) memory.clear();
    memory.set(key, (shaped = make()));
  }
  return shaped;
}
