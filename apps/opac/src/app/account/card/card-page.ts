import { ChangeDetectionStrategy, Component, computed, inject } from '@angular/core';
import { query, Session } from '@carrel/web/start';
import { DayPipe } from '../../kit/dates';
import { pageTitle } from '../../kit/page-title';
import { State } from '../../kit/state';
import { OwnCardDocument } from './generated/card';

/** The height of bars, as a share of the code's width. */
const BAR_HEIGHT = 0.36;

@Component({
  imports: [DayPipe, State],
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: { class: 'stack' },
  template: `
    <h1 i18n>Your card</h1>
    <opac-state [of]="answer" [empty]="!drawing() && none">
      @if (drawing(); as drawing) {
        @let details = answer.data()?.viewerDetails;
        <div class="stack">
          <div class="pass">
            <p class="top">{{ session.site()?.name }}</p>
            <svg
              role="img"
              aria-label="Your card's barcode"
              i18n-aria-label
              shape-rendering="crispEdges"
              [attr.viewBox]="drawing.box"
            >
              <path [attr.d]="drawing.path" />
            </svg>
            <p class="number">{{ details?.cardNumber }}</p>
            <p class="row spread foot">
              <strong>{{ session.viewer()?.name }}</strong>
              @if (details?.expiresOn; as day) {
                <span i18n>Valid until {{ day | day }}</span>
              }
            </p>
          </div>
          <p class="muted small" i18n>
            If the scanner can't read it, turn up your screen's brightness.
          </p>
        </div>
      }
    </opac-state>
  `,
  // A scanner needs black on white, whatever the theme, and whatever a browser would make of it.
  styles: `
    .pass {
      max-width: 480px;
      overflow: hidden;
      border-radius: 18px;
      background: #fff;
      color: #000;
      color-scheme: only light;
      forced-color-adjust: none;
      box-shadow: 0 2px 14px rgb(0 0 0 / 22%);
    }
    .top {
      padding: 16px 18px;
      background: #12403e;
      color: #fff;
      font: 600 1.125rem var(--serif);
    }
    svg {
      display: block;
      width: 100%;
      max-height: 320px;
      margin-top: 28px;
      fill: #000;
    }
    .number {
      padding: 8px 18px;
      font:
        1.375rem ui-monospace,
        monospace;
      letter-spacing: 0.08em;
      text-align: center;
    }
    .foot {
      padding: 12px 18px 18px;
    }
  `,
})
export default class CardPage {
  protected readonly session = inject(Session);
  protected readonly none = $localize`There is no card to show. Please ask at the library.`;
  protected readonly answer = query(OwnCardDocument);

  protected readonly drawing = computed(() => {
    const barcode = this.answer.data()?.viewerCardBarcode;
    if (!barcode) return null;
    const { columns, rows, runs, quietZone } = barcode;
    const width = columns + 2 * quietZone;
    const [height, margin] = rows === 1 ? [Math.round(width * BAR_HEIGHT), 0] : [1, quietZone];
    let path = '';
    for (let at = 0; at < runs.length; at += 3) {
      const [column, row, length] = runs.slice(at, at + 3);
      path += `M${column} ${row}h${length}v${height}h-${length}z`;
    }
    return { path, box: `${-quietZone} ${-margin} ${width} ${rows * height + 2 * margin}` };
  });

  constructor() {
    pageTitle(() => $localize`Your card`);
  }
}
