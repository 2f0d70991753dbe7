import { computed, inject, Injectable, signal } from '@angular/core';
import type { CardContent } from '@carrel/card-geometry';
import { query } from '@carrel/web';
import { CardSampleDocument } from './generated/drawing';
import { ScreenFonts } from './screen-fonts';

/** The real patron whose card a page shows. Each page provides its own. */
@Injectable()
export class SampleCard {
  private readonly fonts = inject(ScreenFonts);

  /** Without one, the server chooses. */
  readonly patronId = signal<string | undefined>(undefined);
  readonly answer = query(CardSampleDocument, () => ({ patronId: this.patronId() }), {
    keepPrevious: true,
  });
  readonly patron = computed(() => this.answer.data()?.cardSample?.patron);
  readonly images = computed(() => this.answer.data()?.cardImages.nodes ?? []);
  readonly fields = computed(
    () => new Map(this.answer.data()?.cardSample?.fields.map(({ name, value }) => [name, value])),
  );

  readonly content: CardContent = {
    valueOf: (field) => this.fields().get(field) ?? `<${field}>`,
    patternOf: (symbology) => {
      const found = this.answer
        .data()
        ?.cardSample?.barcodes.find((it) => it.symbology === symbology);
      return found?.pattern ?? found?.problem ?? '';
    },
    widthOf: (text, style) => this.fonts.widthOf(text, style),
  };
}
