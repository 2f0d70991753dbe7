import { ChangeDetectionStrategy, Component } from '@angular/core';
import { query } from '@carrel/web/start';
import { OpacQuoteDocument } from './generated/content';

@Component({
  selector: 'opac-quote',
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    @if (answer.data()?.opacQuote; as quote) {
      <figure aria-label="Quote of the day" i18n-aria-label>
        <blockquote>{{ quote.text }}</blockquote>
        <figcaption class="small">{{ quote.source }}</figcaption>
      </figure>
    }
  `,
  styles: `
    :host {
      display: contents;
    }
    figure {
      position: relative;
      padding: 22px 22px 20px 60px;
      border-radius: 16px;
      background: var(--tint);
    }
    figure::before {
      content: '“' / '';
      position: absolute;
      inset: 14px auto auto 20px;
      color: var(--accent);
      font: 600 3.5rem / 1 var(--serif);
    }
    blockquote {
      margin-bottom: 8px;
      font: 600 1.1875rem / 1.35 var(--serif);
      white-space: pre-line;
    }
  `,
})
export class Quote {
  protected readonly answer = query(OpacQuoteDocument);
}
