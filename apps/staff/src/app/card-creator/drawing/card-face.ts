import { ChangeDetectionStrategy, Component, computed, inject, input } from '@angular/core';
import {
  cardSizeOf,
  compose,
  type Design,
  elementsOn,
  type Pattern,
  type Size,
} from '@carrel/card-geometry';
import { SampleCard } from './sample-card';
import { ScreenFonts } from './screen-fonts';

/** Traces the same marks as the PDF. They count upwards from the bottom, and SVG downwards. */
@Component({
  selector: 'staff-card-face',
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    @let card = size();
    <svg aria-hidden="true" [attr.viewBox]="[0, -card.height, card.width, card.height].join(' ')">
      @for (mark of marks(); track $index) {
        @switch (mark.kind) {
          @case ('text') {
            <svg:text
              [attr.x]="mark.x + mark.width / 2"
              [attr.y]="-mark.y"
              [attr.font-size]="mark.size"
              [attr.font-family]="fonts.familyOf(mark.style)"
              [attr.fill]="mark.colour"
              [textContent]="mark.text"
            />
          }
          @case ('bars') {
            @let bars = mark.bars;
            <svg:path
              [attr.d]="pathOf(bars.pattern)"
              [attr.transform]="
                'matrix(' +
                [
                  bars.module,
                  0,
                  0,
                  bars.height / bars.pattern.rows,
                  bars.x,
                  -bars.y - bars.height,
                ] +
                ')'
              "
            />
          }
          @default {
            @let frame = mark.frame;
            <svg
              [attr.x]="frame.x"
              [attr.y]="-frame.y - frame.height"
              [attr.width]="frame.width"
              [attr.height]="frame.height"
            >
              @if (mark.kind === 'box') {
                <svg:rect width="100%" height="100%" [attr.fill]="mark.colour" />
              } @else if (mark.kind === 'image') {
                <svg:image width="100%" height="100%" [attr.href]="urlOf(mark.imageId)" />
              } @else if (sample.patron()?.photoUrl; as url) {
                <svg:image
                  width="100%"
                  height="100%"
                  preserveAspectRatio="xMidYMid slice"
                  [attr.href]="url"
                />
              } @else {
                <svg:rect width="100%" height="100%" fill="#e9edec" />
                <svg viewBox="0 0 10 10" preserveAspectRatio="xMidYMax meet" fill="#b9c4c2">
                  <svg:circle cx="5" cy="3.2" r="2.1" />
                  <svg:path d="M1 10a4 4 0 0 1 8 0z" />
                </svg>
              }
            </svg>
          }
        }
      }
    </svg>
  `,
  styles: `
    :host {
      display: block;
      overflow: hidden;
      background: #fff;
    }
    :host > svg {
      display: block;
      width: 100%;
      height: 100%;
    }
    text {
      text-anchor: middle;
      text-rendering: geometricPrecision;
      unicode-bidi: plaintext;
    }
  `,
})
export class CardFace {
  readonly design = input.required<Design>();
  /** The card that it is printed on, in points, if that is not the design's own. */
  readonly on = input<Size>();

  protected readonly sample = inject(SampleCard);
  protected readonly fonts = inject(ScreenFonts);
  protected readonly size = computed(() => this.on() ?? cardSizeOf(this.design()));
  protected readonly marks = computed(() =>
    this.sample.answer.data()
      ? elementsOn(this.design(), this.size()).flatMap(
          (element) => compose(element, this.sample.content).marks,
        )
      : [],
  );

  protected urlOf(imageId: string | null): string | undefined {
    return this.sample.images().find(({ id }) => id === imageId)?.url;
  }

  protected pathOf({ runs }: Pattern): string {
    let path = '';
    for (let at = 0; at < runs.length; at += 3)
      path += `M${runs[at]} ${runs[at + 1]}h${runs[at + 2]}v1h-${runs[at + 2]}z`;
    return path;
  }
}
