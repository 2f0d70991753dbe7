import { ChangeDetectionStrategy, Component, computed, inject, input, signal } from '@angular/core';
import { Api, query } from '@carrel/web/start';
import { Errors } from '../../kit/errors';
import { pageTitle } from '../../kit/page-title';
import { pageNumber, Pager } from '../../kit/pager';
import { State } from '../../kit/state';
import { Submission } from '../../kit/submission';
import { AccountOptions } from '../options';
import { PAGE_SIZE, pageOf } from '../words';
import { OwnLoansDocument, OwnLoansRenewDocument } from './generated/loans';
import { LoanEntry } from './loan-entry';

@Component({
  imports: [Errors, LoanEntry, Pager, State],
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: { class: 'stack' },
  template: `
    <div class="row spread">
      <h1 i18n>Loans</h1>
      @if (options()?.mayRenew && total() > 1) {
        <button
          class="button small"
          type="button"
          [attr.aria-disabled]="submission.isBusy()"
          (click)="renewAll()"
          i18n
        >
          Renew all
        </button>
      }
    </div>
    <opac-errors [of]="submission" />
    @if (outcome(); as outcome) {
      <p class="message" role="status" [class]="outcome.refused ? 'warn' : 'good'">
        <ng-container i18n
          >Renewed {{ outcome.renewed }} of {{ outcome.renewed + outcome.refused }}.</ng-container
        >
        @if (outcome.refused) {
          &ngsp;<ng-container i18n>Each of the others says why not.</ng-container>
        }
      </p>
    }
    <opac-state [of]="answer" [empty]="total() === 0 && none">
      <div class="stack">
        <ul class="rows card">
          @for (loan of answer.data()?.viewerLoans?.nodes; track loan.id) {
            <li><opac-loan-entry [loan]="loan" [attempt]="attempt()" /></li>
          }
        </ul>
        <opac-pager [page]="number()" [size]="size" [total]="total()" />
      </div>
    </opac-state>
  `,
})
export default class LoansPage {
  readonly page = input<string>();

  private readonly api = inject(Api);
  protected readonly options = inject(AccountOptions).current;
  protected readonly size = PAGE_SIZE;
  protected readonly none = $localize`You have nothing on loan.`;
  protected readonly number = computed(() => pageNumber(this.page()));
  protected readonly answer = query(OwnLoansDocument, () => pageOf(this.number()));
  protected readonly total = computed(() => this.answer.data()?.viewerLoans.totalCount ?? 0);
  /** New with each answer, so that a second tap before the new dates show uses up no renewal. */
  protected readonly attempt = computed(() => (this.answer.data() ? String(Math.random()) : ''));
  protected readonly submission = new Submission();
  protected readonly outcome = signal<{ renewed: number; refused: number } | null>(null);

  constructor() {
    pageTitle(() => $localize`Loans`);
  }

  protected async renewAll(): Promise<void> {
    await this.submission.run(async () => {
      const payload = await this.api.mutate(OwnLoansRenewDocument, { key: this.attempt() });
      const outcomes = payload.outcomes ?? [];
      const refused = outcomes.filter(({ userErrors }) => userErrors.length > 0).length;
      this.outcome.set(payload.outcomes ? { renewed: outcomes.length - refused, refused } : null);
      return payload;
    });
  }
}
