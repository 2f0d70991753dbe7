import { ChangeDetectionStrategy, Component, computed, signal } from '@angular/core';
import { MatButton } from '@angular/material/button';
import { DayPipe, query } from '@carrel/web';
import { RichText } from '@carrel/web/start';
import { StaffNewsDocument } from './generated/reading';

const AT_FIRST = 5;

/** The home page's news, and below it the quote of the day. */
@Component({
  selector: 'staff-news',
  imports: [DayPipe, MatButton, RichText],
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: { class: 'stack', '[hidden]': '!news()?.totalCount && !quote()' },
  template: `
    @let shown = news();
    @if (shown && shown.totalCount > 0) {
      <section class="stack" aria-labelledby="staff-news">
        <h2 id="staff-news" i18n>News</h2>
        <div class="card">
          <div class="rows">
            @for (item of shown.nodes; track item.id) {
              <article>
                <h3 [attr.lang]="item.language">{{ item.title }}</h3>
                <p class="small muted">
                  {{ item.publishedOn | day }}
                  @if (item.author) {
                    · {{ item.author }}
                  }
                </p>
                <ui-rich-text [html]="item.html" [attr.lang]="item.language" />
              </article>
            }
          </div>
          @if (shown.totalCount > limit() && limit() < 1000) {
            <button matButton (click)="limit.set(1000)" i18n>Earlier news</button>
          }
        </div>
      </section>
    }
    @if (quote(); as quote) {
      <figure class="card" i18n-aria-label aria-label="Quote of the day">
        <blockquote>{{ quote.text }}</blockquote>
        <figcaption class="small muted">{{ quote.source }}</figcaption>
      </figure>
    }
  `,
  styles: `
    :host {
      --gap: 12px;
    }
    article:first-child {
      padding-top: 0;
    }
    ui-rich-text,
    figcaption {
      margin-top: 4px;
    }
    figure,
    blockquote {
      margin: 0;
    }
    blockquote {
      font-weight: 500;
      white-space: pre-line;
      overflow-wrap: anywhere;
    }
  `,
})
export class News {
  protected readonly limit = signal(AT_FIRST);
  private readonly answer = query(StaffNewsDocument, () => ({ limit: this.limit() }), {
    keepPrevious: true,
  });
  protected readonly news = computed(() => this.answer.data()?.staffNews);
  protected readonly quote = computed(() => this.answer.data()?.staffQuote);
}
