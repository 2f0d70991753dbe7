import { ChangeDetectionStrategy, Component, inject, input } from '@angular/core';
import { Router, RouterLink } from '@angular/router';
import { Api, Dates, query } from '@carrel/web/start';
import { Errors } from '../../kit/errors';
import { pageTitle } from '../../kit/page-title';
import { State } from '../../kit/state';
import { Submission, submitted } from '../../kit/submission';
import { Toasts } from '../../kit/toasts';
import { Entry } from '../entry';
import { copyWords } from '../holds/copy-words';
import { OwnRecallOfferDocument, OwnRecallPlaceDocument } from './generated/requests';
import { PickupField } from './pickup-field';

@Component({
  imports: [Entry, Errors, PickupField, RouterLink, State],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    @let data = answer.data();
    <div class="narrow card stack">
      <h1 i18n>Recall a title</h1>
      <opac-state [of]="answer" [empty]="!data?.title && none">
        @if (data && data.title && data.viewerRecallOffer; as offer) {
          <form class="stack" (submit)="place($event)">
            <opac-account-entry [of]="{ name: null, title: data.title }" />
            @for (block of offer.blocks; track $index) {
              <p class="message warn">{{ block.message }}</p>
            }
            @if (offer.blocks.length > 0) {
              <a [routerLink]="['/titles', id()]" i18n>Back to the title</a>
            } @else {
              <p i18n>
                A recall cuts another reader's loan short. They are not told who asked. If you can
                wait for the usual due date, please place a hold instead.
              </p>
              <opac-pickup-field [of]="data" />
              @if (offer.copies.length > 1 || !offer.takesAnyCopy) {
                <label class="field">
                  <span i18n>Which copy</span>
                  <select name="copyId">
                    @if (offer.takesAnyCopy) {
                      <option value="" i18n>The first to come back</option>
                    }
                    @for (copy of offer.copies; track copy.id) {
                      <option [value]="copy.id">{{ copyWords(copy) }}</option>
                    }
                  </select>
                </label>
              }
              <label class="field">
                <span i18n>Not needed after (optional)</span>
                <input name="expiresOn" type="date" max="9999-12-31" [min]="today" />
              </label>
              <label class="field">
                <span i18n>Note for the library (optional)</span>
                <input name="note" maxlength="1000" />
              </label>
              <opac-errors [of]="submission" />
              <button class="button primary" [attr.aria-disabled]="submission.isBusy()" i18n>
                Recall
              </button>
            }
          </form>
        }
      </opac-state>
    </div>
  `,
})
export default class RecallPage {
  readonly id = input.required<string>();

  private readonly api = inject(Api);
  private readonly router = inject(Router);
  private readonly toasts = inject(Toasts);
  protected readonly copyWords = copyWords;
  protected readonly today = inject(Dates).today();
  protected readonly none = $localize`There is no such title.`;
  protected readonly answer = query(OwnRecallOfferDocument, () => ({ id: this.id() }));
  protected readonly submission = new Submission();

  constructor() {
    pageTitle(() => $localize`Recall a title`);
  }

  protected async place(event: Event): Promise<void> {
    const { copyId, expiresOn, ...wishes } = submitted(event);
    const input = {
      ...wishes,
      titleId: this.id(),
      copyId: copyId || null,
      expiresOn: expiresOn || null,
    };
    const isPlaced = await this.submission.run(() =>
      this.api.mutate(OwnRecallPlaceDocument, { input }, { refresh: false }),
    );
    if (!isPlaced) return;
    await this.router.navigateByUrl('/account/recalls', { replaceUrl: true });
    this.toasts.say($localize`It is recalled. We will tell you when it is back.`);
  }
}
