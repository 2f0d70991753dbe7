import type { FontStyle } from '@carrel/card-geometry';
import { ok, refuse, type Result } from '@carrel/core';
import { Injectable } from '@nestjs/common';
import { CardFonts, noFontHas } from './card-fonts';
import { PdfFile } from './pdf-file';
import { runsBackwards } from './text-order';
import { Typesetter } from './typesetter';

export interface Phrase {
  text: string;
  isBold: boolean;
  isItalic: boolean;
}

export interface Paragraph {
  /** A "\n" in one ends the line. */
  phrases: Phrase[];
  /** In points. */
  size: number;
  alignment: 'start' | 'center' | 'right';
}

const A4 = { width: 595.28, height: 841.89 };
const MARGIN = 72;
const MEASURE = A4.width - 2 * MARGIN;
const LEADING = 1.45;
const MOST_LETTERS = 100_000;
const GRAPHEMES = new Intl.Segmenter();

const styleOf = ({ isBold, isItalic }: Phrase): FontStyle => ({
  fontFamily: 'SANS',
  isBold,
  isItalic,
});

/** Sets running text as a PDF, in the fonts of the cards, so that it prints every name that they do. */
@Injectable()
export class ProsePress {
  constructor(private readonly fonts: CardFonts) {}

  async print(title: string, paragraphs: Paragraph[]): Promise<Result<Buffer>> {
    const phrases = paragraphs.flatMap((paragraph) => paragraph.phrases);
    if (phrases.reduce((sum, { text }) => sum + text.length, 0) > MOST_LETTERS)
      return refuse('TOO_LONG', 'A document can have at most 100,000 characters.');
    const shelf = await this.fonts.load();
    const missing = new Set(phrases.flatMap((each) => shelf.missingFrom(each.text, styleOf(each))));
    if (missing.size > 0) return refuse('NO_FONT', noFontHas([...missing]));

    const file = await PdfFile.open(title, A4);
    const typesetter = new Typesetter(file, shelf);
    // A line is drawn only once its page is open, since each page lists the fonts that it uses.
    const pages: (() => string)[][] = [[]];
    let top = A4.height - MARGIN;
    for (const paragraph of paragraphs) {
      for (const line of linesOf(paragraph, typesetter)) {
        if (top - paragraph.size * LEADING < MARGIN) {
          pages.push([]);
          top = A4.height - MARGIN;
        }
        const baseline = top - paragraph.size;
        pages[pages.length - 1].push(() => drawn(line, paragraph, baseline, typesetter));
        top -= paragraph.size * LEADING;
      }
      top -= paragraph.size * 0.8;
    }
    for (const lines of pages) file.addPage(() => lines.map((draw) => draw()).join('\n'));
    return ok(await file.finish());
  }
}

/** Breaks at spaces, and between the letters of what is longer than a line, as Chinese is. */
function linesOf({ phrases, size }: Paragraph, typesetter: Typesetter): Phrase[][] {
  const lines: Phrase[][] = [[]];
  let used = 0;
  for (const phrase of phrases) {
    const widthOf = (text: string): number => typesetter.widthOf(text, styleOf(phrase)) * size;
    const pieces = (phrase.text.match(/\n|[^ \n]+ *| +/g) ?? []).flatMap((word) =>
      word !== '\n' && widthOf(word) > MEASURE
        ? [...GRAPHEMES.segment(word)].map(({ segment }) => segment)
        : word,
    );
    for (const piece of pieces) {
      if (piece === '\n' || used + widthOf(piece.trimEnd()) > MEASURE) {
        lines.push([]);
        used = 0;
      }
      if (piece === '\n') continue;
      const line = lines[lines.length - 1];
      const last = line.at(-1);
      if (last?.isBold === phrase.isBold && last.isItalic === phrase.isItalic) last.text += piece;
      else line.push({ ...phrase, text: piece });
      used += widthOf(piece);
    }
  }
  return lines;
}

function drawn(line: Phrase[], paragraph: Paragraph, y: number, typesetter: Typesetter): string {
  const { phrases, size, alignment } = paragraph;
  // The paragraph's first letter sets its direction, and a mark passes that on to each phrase.
  const firstLetter = /\p{L}/u.exec(phrases.map(({ text }) => text).join(''))?.[0] ?? '';
  const isBackwards = runsBackwards(firstLetter);
  const parts = (isBackwards ? line.toReversed() : line).map((phrase) => {
    const [text, style] = [(isBackwards ? '\u200f' : '\u200e') + phrase.text, styleOf(phrase)];
    return { text, style, width: typesetter.widthOf(text, style) * size };
  });
  const spare = MEASURE - parts.reduce((sum, { width }) => sum + width, 0);
  let x = MARGIN + spare * { start: Number(isBackwards), center: 0.5, right: 1 }[alignment];
  return parts
    .map(({ text, style, width }) => {
      const operators = typesetter.draw({ text, style, x, y, size, colour: '#000000' });
      x += width;
      return operators;
    })
    .join('\n');
}
