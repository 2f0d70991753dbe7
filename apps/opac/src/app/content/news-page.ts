import { ChangeDetectionStrategy, Component, computed, input } from '@angular/core';
import { RouterLink } from '@angular/router';
import { query, RichText } from '@carrel/web/start';
import { DayPipe } from '../kit/dates';
import { pageTitle } from '../kit/page-title';
import { State } from '../kit/state';
import { OpacNewsDocument } from './generated/content';
import { LANGUAGES } from './languages';

/** One news item, where the feed's links lead. */
@Component({
  imports: [DayPipe, RichText, RouterLink, State],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <opac-state [of]="answer">
      <article class="stack">
        @if (item(); as item) {
          <h1 [attr.lang]="item.language">{{ item.title }}</h1>
          <p class="muted">
            {{ item.publishedOn | day }}
            @if (item.author) {
              · {{ item.author }}
            }
          </p>
          <ui-rich-text [html]="item.html" [attr.lang]="item.language" />
        } @else {
          <h1 i18n>This news is no longer shown</h1>
        }
        <p><a routerLink="/" i18n>All the news</a></p>
      </article>
    </opac-state>
  `,
  styleUrl: './article.scss',
})
export default class NewsPage {
  readonly id = input.required<string>();
  readonly library = input<string>();

  protected readonly answer = query(OpacNewsDocument, () => ({
    ...LANGUAGES,
    id: this.id(),
    libraryCode: this.library(),
  }));
  protected readonly item = computed(() => this.answer.data()?.opacNews.nodes.at(0));

  constructor() {
    pageTitle(() => this.item()?.title ?? $localize`News`);
  }
}
