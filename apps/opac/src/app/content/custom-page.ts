import { ChangeDetectionStrategy, Component, computed, inject, input } from '@angular/core';
import { RouterLink } from '@angular/router';
import { query, RichText, Session } from '@carrel/web/start';
import { pageTitle } from '../kit/page-title';
import { State } from '../kit/state';
import { OpacPageDocument } from './generated/page';
import { LANGUAGES } from './languages';

@Component({
  imports: [RichText, RouterLink, State],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <opac-state [of]="answer">
      <article class="stack">
        @if (page(); as page) {
          <h1 [attr.lang]="page.language">{{ page.title }}</h1>
          <ui-rich-text [html]="page.html" [attr.lang]="page.language" />
          @if (page.translations.length > 0) {
            <nav class="row" aria-label="Other languages" i18n-aria-label>
              @for (other of otherLanguages(); track other) {
                <a class="button small" [routerLink]="[]" [queryParams]="{ language: other }">{{
                  nameOf(other)
                }}</a>
              }
            </nav>
          }
        } @else {
          <h1 i18n>There is no such page</h1>
          <p i18n>It may have been moved or taken away.</p>
          @if (!session.viewer()) {
            <p i18n>
              If it is for the patrons of one library,
              <a routerLink="/sign-in" [queryParams]="{ next: '/pages/' + code() }">sign in</a> to
              read it.
            </p>
          }
        }
      </article>
    </opac-state>
  `,
  styleUrl: './article.scss',
})
export default class CustomPage {
  readonly code = input.required<string>();
  readonly language = input<string>();

  protected readonly session = inject(Session);
  protected readonly answer = query(OpacPageDocument, () => ({
    ...LANGUAGES,
    code: this.code(),
    language: this.language() ?? LANGUAGES.language,
  }));
  protected readonly page = computed(() => this.answer.data()?.opacPage);
  protected readonly otherLanguages = computed(() =>
    ['default', ...(this.page()?.translations ?? [])].filter(
      (language) => language !== (this.page()?.language ?? 'default'),
    ),
  );

  constructor() {
    pageTitle(() => (this.page() === null ? $localize`No such page` : this.page()?.title));
  }

  /** As its own speakers write it. */
  protected nameOf(language: string): string {
    if (language === 'default') return $localize`Original text`;
    try {
      return new Intl.DisplayNames(language, { type: 'language' }).of(language) ?? language;
    } catch {
      return language;
    }
  }
}
