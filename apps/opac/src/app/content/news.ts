import { ChangeDetectionStrategy, Component, computed, linkedSignal, signal } from '@angular/core';
import { RouterLink } from '@angular/router';
import { query, RichText } from '@carrel/web/start';
import { DayPipe } from '../kit/dates';
import { OpacNewsDocument } from './generated/content';
import { LANGUAGES } from './languages';

const AT_FIRST = 5;
const MOST = 1000;

@Component({
  selector: 'opac-news',
  imports: [DayPipe, RichText, RouterLink],
  changeDetection: ChangeDetectionStrategy.OnPush,
  templateUrl: './news.html',
  styles: `
    :host {
      display: contents;
    }
    h3 {
      font: 600 1.125rem / 1.3 var(--serif);
    }
    h3 a {
      color: inherit;
      text-decoration: none;
    }
    h3 a:hover {
      text-decoration: underline;
    }
    ui-rich-text {
      margin-top: 6px;
    }
    select {
      max-width: 100%;
    }
  `,
})
export class News {
  /** In place of the reader's own library. */
  protected readonly chosen = signal<string | undefined>(undefined);
  protected readonly limit = linkedSignal({ source: this.chosen, computation: () => AT_FIRST });
  protected readonly answer = query(
    OpacNewsDocument,
    () => ({ ...LANGUAGES, libraryCode: this.chosen(), limit: this.limit() }),
    { keepPrevious: true },
  );
  protected readonly news = computed(() => this.answer.data()?.opacNews);
  protected readonly hasMore = computed(
    () => this.limit() < Math.min(this.news()?.totalCount ?? 0, MOST),
  );
  /** A feed reader is not signed in, so it gets a library's news only where anyone may choose one. */
  protected readonly feed = computed(() => {
    const { offersLibraries, libraryCode } = this.news() ?? {};
    const library = encodeURIComponent(libraryCode ?? '');
    return offersLibraries && library ? `/news.rss?library=${library}` : '/news.rss';
  });

  protected showMore(): void {
    this.limit.update((limit) => Math.min(limit + 20, MOST));
  }
}
