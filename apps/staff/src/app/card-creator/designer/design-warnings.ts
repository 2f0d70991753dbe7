import { computed, inject, Injectable } from '@angular/core';
import {
  type CardElement,
  compose,
  fieldsIn,
  filledIn,
  type Flaw,
  overflows,
  overlaps,
  pictureIn,
  rounded,
} from '@carrel/card-geometry';
import { query } from '@carrel/web';
import { CardLettersMissingDocument } from '../drawing/generated/drawing';
import { SampleCard } from '../drawing/sample-card';
import { DesignDraft } from './design-draft';
import { nameOf } from './new-elements';

export interface Warning {
  /** The element that it is about. */
  index: number;
  message: string;
}

const SHARP_DPI = 300;

/** What would spoil the card, for the patron on show. */
@Injectable()
export class DesignWarnings {
  private readonly draft = inject(DesignDraft);
  private readonly sample = inject(SampleCard);

  private readonly missing = query(CardLettersMissingDocument, () => {
    const all = this.draft.layout().elements.map((element) => this.textOf(element));
    const text = [...new Set(all.join('').replace(/[ -ÿ]/g, ''))].sort().join('');
    return text ? { text } : undefined;
  });

  readonly all = computed((): Warning[] => {
    if (!this.sample.answer.data()) return [];
    const elements = this.draft.inPoints();
    return [
      ...elements.flatMap((element, index) =>
        this.about(element).map((fault) => ({ index, message: `${nameOf(element)}: ${fault}` })),
      ),
      ...overlaps(elements).map(([under, over]) => ({
        index: over,
        message: $localize`“${nameOf(elements[over])}” overlaps “${nameOf(elements[under])}”.`,
      })),
    ];
  });

  private about(element: CardElement): string[] {
    const { flaw } = compose(element, this.sample.content);
    const unknown = fieldsIn(element.text).filter((field) => !this.sample.fields().has(field));
    const text = this.textOf(element);
    const letters = this.missing
      .data()
      ?.cardLettersMissing.filter((letter) => text.includes(letter));
    const dpi = this.dpiOf(element);
    return [
      overflows(element, this.draft.card()) && $localize`It runs over the edge of the card.`,
      flaw && wordingOf(flaw),
      unknown.length > 0 && $localize`There is no field called ${unknown.join(', ')}.`,
      letters?.length && $localize`No font for cards has ${letters.join(' ')}.`,
      dpi < SHARP_DPI &&
        $localize`At this size it has ${dpi} dpi, and a sharp print needs ${SHARP_DPI}.`,
    ].filter((fault) => typeof fault === 'string');
  }

  private textOf({ text }: CardElement): string {
    return filledIn(text, this.sample.content.valueOf);
  }

  private dpiOf(element: CardElement): number {
    const image = this.sample.images().find(({ id }) => id === element.imageId);
    return image
      ? Math.round((image.width * 72) / pictureIn(element, image, false).width)
      : Infinity;
  }
}

function wordingOf(flaw: Flaw): string {
  switch (flaw.code) {
    case 'NOT_ENCODABLE':
      return flaw.reason;
    case 'TOO_LONG':
      return $localize`It is too long for its width, even in the smallest type.`;
    case 'TOO_DENSE':
      return $localize`It is too dense to scan. Its narrowest part is ${flaw.millimetres} mm, and needs ${rounded(flaw.least)} mm.`;
    case 'TOO_LOW':
      return $localize`It is too low to scan.`;
  }
}
