import { ChangeDetectionStrategy, Component, computed, input } from '@angular/core';
import { query } from '@carrel/web/start';
import { pageTitle } from '../../kit/page-title';
import { pageNumber, Pager } from '../../kit/pager';
import { State } from '../../kit/state';
import { PAGE_SIZE, pageOf } from '../words';
import { ClubCard } from './club-card';
import { OwnClubsDocument } from './generated/clubs';

@Component({
  imports: [ClubCard, Pager, State],
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: { class: 'stack' },
  template: `
    <h1 i18n>Clubs</h1>
    <opac-state [of]="answer" [empty]="total() === 0 && none">
      <div class="stack">
        @for (offer of answer.data()?.viewerClubs?.nodes; track offer.club.id) {
          <opac-club-card [of]="offer" />
        }
        <opac-pager [page]="number()" [size]="size" [total]="total()" />
      </div>
    </opac-state>
  `,
})
export default class ClubsPage {
  readonly page = input<string>();

  protected readonly size = PAGE_SIZE;
  protected readonly none = $localize`No club is open to you just now.`;
  protected readonly number = computed(() => pageNumber(this.page()));
  protected readonly answer = query(OwnClubsDocument, () => pageOf(this.number()));
  protected readonly total = computed(() => this.answer.data()?.viewerClubs.totalCount ?? 0);

  constructor() {
    pageTitle(() => $localize`Clubs`);
  }
}
