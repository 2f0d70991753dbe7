import { ChangeDetectionStrategy, Component, computed, inject, input } from '@angular/core';
import { RouterLink } from '@angular/router';
import { query, Session } from '@carrel/web/start';
import { pageTitle } from '../kit/page-title';
import { pageNumber, Pager } from '../kit/pager';
import { State } from '../kit/state';
import { OpacOwnTagsDocument, OpacTagCloudDocument } from './generated/pages';
import { OwnTag } from './own-tag';

const PAGE_SIZE = 50;

@Component({
  imports: [OwnTag, Pager, RouterLink, State],
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: { class: 'stack' },
  template: `
    <h1 i18n>Tag cloud</h1>
    <p class="muted" i18n>
      The words that readers have given to titles. The larger, the more often.
    </p>
    <opac-state [of]="cloud" [empty]="tags().length === 0 && noTags">
      <ul class="card cloud">
        @for (tag of tags(); track tag.term) {
          <li [style.--share]="tag.share">
            <a routerLink="/tags/titles" [queryParams]="{ tag: tag.term }"
              >{{ tag.term }}<span class="visually-hidden"> ({{ tag.weight }})</span></a
            >
          </li>
        }
      </ul>
    </opac-state>
    @if (session.viewer()) {
      @let mine = own.data()?.viewerTags;
      <h2 i18n>Your tags</h2>
      <opac-state [of]="own" [empty]="mine?.totalCount === 0 && noOwnTags">
        <ul class="rows card">
          @for (tag of mine?.nodes; track tag.id) {
            <li class="row spread">
              <a [routerLink]="['/titles', tag.title.id]">{{ tag.title.title }}</a>
              <opac-own-tag [of]="tag" />
            </li>
          }
        </ul>
      </opac-state>
      <opac-pager [page]="number()" [size]="size" [total]="mine?.totalCount ?? 0" />
    }
  `,
  styles: `
    .cloud {
      display: flex;
      flex-wrap: wrap;
      align-items: baseline;
      justify-content: center;
      gap: 8px 22px;
      margin: 0;
      padding-block: clamp(20px, 4vw, 48px);
      list-style: none;
    }
    .cloud a {
      font: 600 calc(1rem + var(--share) * clamp(1rem, 3vw, 1.75rem)) / 1.5 var(--serif);
      text-decoration: none;
    }
    .cloud a:hover {
      text-decoration: underline;
    }
  `,
})
export default class TagsPage {
  readonly page = input<string>();

  protected readonly session = inject(Session);
  protected readonly size = PAGE_SIZE;
  protected readonly number = computed(() => pageNumber(this.page()));
  protected readonly noTags = $localize`There are no tags yet.`;
  protected readonly noOwnTags = $localize`You have no tags. Add some on a title's page.`;
  protected readonly cloud = query(OpacTagCloudDocument);
  protected readonly own = query(OpacOwnTagsDocument, () =>
    this.session.viewer()
      ? { offset: (this.number() - 1) * PAGE_SIZE, limit: PAGE_SIZE }
      : undefined,
  );
  /** On a logarithmic scale, so that one favourite does not flatten the rest. */
  protected readonly tags = computed(() => {
    const tags = this.cloud.data()?.tagCloud ?? [];
    const most = Math.max(2, ...tags.map(({ weight }) => weight));
    return tags.map((tag) => ({ ...tag, share: Math.log(tag.weight) / Math.log(most) }));
  });

  constructor() {
    pageTitle(() => $localize`Tag cloud`);
  }
}
