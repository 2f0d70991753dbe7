import { ChangeDetectionStrategy, Component, computed, input } from '@angular/core';
import { RouterLink } from '@angular/router';
import { query } from '@carrel/web/start';
import { HoldButton } from '../account/hold-button';
import { pageTitle } from '../kit/page-title';
import { pageNumber, Pager } from '../kit/pager';
import { State } from '../kit/state';
import { TitleActions } from '../lists/title-actions';
import { TitleCard } from '../search/title-card';
import { OpacTaggedTitlesDocument } from './generated/pages';

const PAGE_SIZE = 20;

@Component({
  imports: [HoldButton, Pager, RouterLink, State, TitleActions, TitleCard],
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: { class: 'stack' },
  template: `
    @let found = answer.data()?.taggedTitles;
    <div class="row spread">
      <h1>{{ heading() }}</h1>
      <a routerLink="/tags" i18n>All tags</a>
    </div>
    <opac-state [of]="answer" [empty]="found?.nodes?.length === 0 && none">
      <ul class="rows card">
        @for (title of found?.nodes; track title.id) {
          <li>
            <opac-title-card [of]="title">
              <opac-hold-button [of]="title" />
              <opac-title-actions [of]="title" />
            </opac-title-card>
          </li>
        }
      </ul>
    </opac-state>
    <opac-pager [page]="number()" [size]="size" [total]="found?.totalCount ?? 0" />
  `,
})
export default class TaggedTitlesPage {
  readonly tag = input<string>();
  readonly page = input<string>();

  protected readonly size = PAGE_SIZE;
  protected readonly number = computed(() => pageNumber(this.page()));
  protected readonly none = $localize`No title has this tag.`;
  protected readonly heading = computed(() => $localize`Tagged “${this.tag() ?? ''}”`);
  protected readonly answer = query(OpacTaggedTitlesDocument, () => ({
    term: this.tag() ?? '',
    offset: (this.number() - 1) * PAGE_SIZE,
    limit: PAGE_SIZE,
  }));

  constructor() {
    pageTitle(this.heading);
  }
}
