import { ChangeDetectionStrategy, Component, computed, inject, input } from '@angular/core';
import { RouterLink } from '@angular/router';
import { Api, query } from '@carrel/web/start';
import { DayPipe } from '../../kit/dates';
import { Errors } from '../../kit/errors';
import { pageTitle } from '../../kit/page-title';
import { pageNumber, Pager } from '../../kit/pager';
import { State } from '../../kit/state';
import { Submission } from '../../kit/submission';
import { Toasts } from '../../kit/toasts';
import { PAGE_SIZE, pageOf } from '../words';
import {
  OwnSuggestionsDocument,
  type SuggestionStatus,
  WithdrawSuggestionDocument,
} from './generated/suggestions';

const STATUSES: Record<SuggestionStatus, string> = {
  PENDING: $localize`Waiting for an answer`,
  ACCEPTED: $localize`Accepted`,
  REJECTED: $localize`Not accepted`,
  ORDERED: $localize`On order`,
  AVAILABLE: $localize`In the library`,
};

@Component({
  imports: [DayPipe, Errors, Pager, RouterLink, State],
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: { class: 'stack' },
  template: `
    <div class="row spread">
      <h1 i18n>Suggestions</h1>
      <a class="button primary" routerLink="new" i18n>Suggest a title</a>
    </div>
    <opac-errors [of]="submission" />
    <opac-state [of]="answer" [empty]="total() === 0 && none">
      <div class="stack">
        <ul class="rows card">
          @for (each of answer.data()?.viewerSuggestions?.nodes; track each.id) {
            <li>
              <h2>
                @if (each.catalogTitle; as title) {
                  <a [routerLink]="['/titles', title.id]">{{ each.title }}</a>
                } @else {
                  {{ each.title }}
                }
              </h2>
              @if (each.author) {
                <p class="muted small">{{ each.author }}</p>
              }
              <p class="row">
                <span class="chip" [class.good]="isGranted(each.status)">{{
                  statuses[each.status]
                }}</span>
                <span class="muted small" i18n>Suggested on {{ each.suggestedOn | day }}</span>
                @if (each.status === 'PENDING') {
                  <button class="button small" type="button" (click)="withdraw(each.id)">
                    <ng-container i18n>Withdraw</ng-container
                    ><span class="visually-hidden">&ngsp;{{ each.title }}</span>
                  </button>
                }
              </p>
              @if (each.reason) {
                <p i18n>The library says: {{ each.reason }}</p>
              }
            </li>
          }
        </ul>
        <opac-pager [page]="number()" [size]="size" [total]="total()" />
      </div>
    </opac-state>
  `,
  styles: `
    li {
      display: grid;
      gap: 4px;
      overflow-wrap: anywhere;
    }
    h2 {
      font-size: 1.125rem;
    }
  `,
})
export default class SuggestionsPage {
  readonly page = input<string>();

  private readonly api = inject(Api);
  private readonly toasts = inject(Toasts);

  protected readonly size = PAGE_SIZE;
  protected readonly statuses = STATUSES;
  protected readonly isGranted = (status: SuggestionStatus): boolean =>
    status !== 'PENDING' && status !== 'REJECTED';
  protected readonly none = $localize`Is a title missing from the catalogue? Suggest it, and follow it here.`;
  protected readonly submission = new Submission();
  protected readonly number = computed(() => pageNumber(this.page()));
  protected readonly answer = query(OwnSuggestionsDocument, () => pageOf(this.number()));
  protected readonly total = computed(() => this.answer.data()?.viewerSuggestions.totalCount ?? 0);

  constructor() {
    pageTitle(() => $localize`Suggestions`);
  }

  protected async withdraw(id: string): Promise<void> {
    if (await this.submission.run(() => this.api.mutate(WithdrawSuggestionDocument, { id })))
      this.toasts.say($localize`Your suggestion is withdrawn.`);
  }
}
