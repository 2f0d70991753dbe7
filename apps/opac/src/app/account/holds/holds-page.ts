import { ChangeDetectionStrategy, Component, computed, inject, input, signal } from '@angular/core';
import { Api, query } from '@carrel/web/start';
import { DayPipe } from '../../kit/dates';
import { Errors } from '../../kit/errors';
import { pageTitle } from '../../kit/page-title';
import { pageNumber, Pager } from '../../kit/pager';
import { Sheet } from '../../kit/sheet';
import { State } from '../../kit/state';
import { Submission } from '../../kit/submission';
import { Toasts } from '../../kit/toasts';
import { Entry } from '../entry';
import { PAGE_SIZE, pageOf } from '../words';
import { copyWords } from './copy-words';
import { OwnHoldCancelDocument, OwnHoldsDocument } from './generated/holds';

@Component({
  imports: [DayPipe, Entry, Errors, Pager, Sheet, State],
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: { class: 'stack' },
  template: `
    <h1 i18n>Holds</h1>
    <opac-state [of]="answer" [empty]="total() === 0 && none">
      <div class="stack">
        <ul class="rows card">
          @for (hold of answer.data()?.viewerHolds?.nodes; track hold.id) {
            <li>
              <opac-account-entry [of]="hold">
                @switch (hold.state) {
                  @case ('WAITING') {
                    <p class="dot good" i18n>
                      Ready at {{ hold.pickupLibrary.name }} until {{ hold.pickupBy | day }}
                    </p>
                  }
                  @case ('IN_TRANSIT') {
                    <p class="dot warn" i18n>On its way to {{ hold.pickupLibrary.name }}</p>
                  }
                  @default {
                    <p class="dot" i18n>Number {{ hold.position }} in the queue</p>
                    <p class="muted small" i18n>To pick up at {{ hold.pickupLibrary.name }}</p>
                    @if (hold.expiresOn) {
                      <p class="muted small" i18n>Not needed after {{ hold.expiresOn | day }}</p>
                    }
                  }
                }
                @if (hold.requestedCopy; as copy) {
                  <p class="muted small" i18n>Only this copy: {{ copyWords(copy) }}</p>
                }
                <div class="row">
                  <button class="button small" type="button" (click)="ask(hold, sheet)" i18n>
                    Cancel hold<span class="visually-hidden"> on {{ hold.name }}</span>
                  </button>
                </div>
              </opac-account-entry>
            </li>
          }
        </ul>
        <opac-pager [page]="number()" [size]="size" [total]="total()" />
      </div>
    </opac-state>
    <opac-sheet #sheet heading="Cancel this hold?" i18n-heading>
      @if (sheet.isOpen() && chosen(); as hold) {
        <opac-errors [of]="submission" />
        <p i18n>You will lose your place for “{{ hold.name }}”.</p>
        <div class="row">
          <button
            class="button primary"
            type="button"
            [attr.aria-disabled]="submission.isBusy()"
            (click)="cancel(hold.id, sheet)"
            i18n
          >
            Cancel hold
          </button>
          <button class="button" type="button" (click)="sheet.close()" i18n>Keep it</button>
        </div>
      }
    </opac-sheet>
  `,
})
export default class HoldsPage {
  readonly page = input<string>();

  private readonly api = inject(Api);
  private readonly toasts = inject(Toasts);
  protected readonly copyWords = copyWords;
  protected readonly size = PAGE_SIZE;
  protected readonly none = $localize`You have no holds.`;
  protected readonly number = computed(() => pageNumber(this.page()));
  protected readonly answer = query(OwnHoldsDocument, () => pageOf(this.number()));
  protected readonly total = computed(() => this.answer.data()?.viewerHolds.totalCount ?? 0);
  protected readonly chosen = signal<{ id: string; name: string | null } | null>(null);
  protected readonly submission = new Submission();

  constructor() {
    pageTitle(() => $localize`Holds`);
  }

  protected ask(hold: { id: string; name: string | null }, sheet: Sheet): void {
    this.chosen.set(hold);
    this.submission.errors.set([]);
    sheet.open();
  }

  protected async cancel(id: string, sheet: Sheet): Promise<void> {
    if (!(await this.submission.run(() => this.api.mutate(OwnHoldCancelDocument, { id })))) return;
    sheet.close();
    this.toasts.say($localize`The hold is cancelled.`);
  }
}
