import { FONT_FAMILIES, fontOf, fontsFor, type FontStyle } from '@carrel/card-geometry';
import { ApiError, Config } from '@carrel/core';
import { Injectable } from '@nestjs/common';
import type { Font } from 'fontkit';
import { readFileSync } from 'node:fs';

const STYLES: FontStyle[] = FONT_FAMILIES.flatMap((fontFamily) =>
  [false, true].flatMap((isBold) =>
    [false, true].map((isItalic) => ({ fontFamily, isBold, isItalic })),
  ),
);

export const BUILT_IN_FONTS = STYLES.map(fontOf);

export function builtInFontPath(name: string): string {
  return require.resolve(`dejavu-fonts-ttf/ttf/${name}.ttf`);
}

/** Joiners, direction marks and the like, which steer their neighbours and print nothing. */
export const INVISIBLE = /\p{Default_Ignorable_Code_Point}/u;

export interface Face {
  bytes: Buffer;
  /** Which font of a collection (.ttc) it is. */
  member?: string;
  font: Font;
}

/** Knows which font has which letter. A PDF has no fallback of its own, and prints a box. */
export class FontShelf {
  private readonly faces = new Map<string, Face>();

  constructor(
    private readonly fontkit: typeof import('fontkit'),
    private readonly furtherPaths: string[],
  ) {
    // Opened at once, so that a wrong file is named before a job starts and not halfway through.
    for (const path of furtherPaths) {
      try {
        this.open(path);
      } catch {
        const message = `CARREL_CARD_FONTS names ${path}, which can't be read as a font.`;
        throw new ApiError('BAD_SETTING', message, 500);
      }
    }
  }

  /** The first font for the style that has all of these letters. */
  faceFor(letters: string, style: FontStyle): Face | undefined {
    const points = [...letters].flatMap((each) =>
      INVISIBLE.test(each) ? [] : (each.codePointAt(0) ?? 0),
    );
    for (const name of [...fontsFor(style), ...this.furtherPaths]) {
      const face = this.open(name);
      if (points.every((point) => face.font.hasGlyphForCodePoint(point))) return face;
    }
    return undefined;
  }

  missingFrom(text: string, style = STYLES[0]): string[] {
    return [...new Set(text)].filter(
      (letter) => !/\s/.test(letter) && !this.faceFor(letter, style),
    );
  }

  private open(name: string): Face {
    let face = this.faces.get(name);
    if (!face) {
      const bytes = readFileSync(BUILT_IN_FONTS.includes(name) ? builtInFontPath(name) : name);
      const file = this.fontkit.create(bytes);
      face =
        'fonts' in file
          ? { bytes, font: file.fonts[0], member: file.fonts[0].postscriptName ?? undefined }
          : { bytes, font: file };
      this.faces.set(name, face);
    }
    return face;
  }
}

@Injectable()
export class CardFonts {
  private shelf?: FontShelf;

  constructor(private readonly config: Config) {}

  async load(): Promise<FontShelf> {
    return (this.shelf ??= new FontShelf(await import('fontkit'), this.config.cardFonts));
  }
}

export function noFontHas(letters: string[]): string {
  const named = letters.slice(0, 10).map((letter) => {
    const point = (letter.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, '0');
    return `${letter} (U+${point})`;
  });
  return `No font has ${named.join(', ')}. The setting CARREL_CARD_FONTS adds fonts.`;
}
