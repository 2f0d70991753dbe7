import { ChangeDetectionStrategy, Component, inject, input } from '@angular/core';
import { Router, RouterLink } from '@angular/router';
import { Api, Dates, query } from '@carrel/web/start';
import { Errors } from '../../kit/errors';
import { pageTitle } from '../../kit/page-title';
import { State } from '../../kit/state';
import { Submission, submitted } from '../../kit/submission';
import { Toasts } from '../../kit/toasts';
import { Entry } from '../entry';
import { copyWords } from './copy-words';
import { OwnHoldOfferDocument, OwnHoldPlaceDocument } from './generated/place-hold';

@Component({
  imports: [Entry, Errors, RouterLink, State],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    @let data = answer.data();
    <div class="narrow card stack">
      <h1 i18n>Place a hold</h1>
      <opac-state [of]="answer" [empty]="!data?.title && none">
        @if (data && data.title && data.viewerHoldOffer; as offer) {
          <form class="stack" (submit)="place($event)">
            <opac-account-entry [of]="{ name: null, title: data.title }">
              <p class="small" i18n>
                {data.title.queueLength, plural,
                  =0 {Nobody is in the queue.}
                  =1 {1 person is in the queue.}
                  other {{{ data.title.queueLength }} people are in the queue.}
                }
              </p>
            </opac-account-entry>
            @for (block of offer.blocks; track $index) {
              <p class="message warn">{{ block.message }}</p>
            }
            @if (offer.blocks.length > 0) {
              <a routerLink="/account" i18n>Go to your account</a>
            } @else {
              <label class="field">
                <span i18n>Pick up at</span>
                <select name="pickupLibraryCode">
                  @for (library of data.publicLibraries; track library.code) {
                    <option
                      [value]="library.code"
                      [selected]="library.code === data.viewerDetails.library.code"
                    >
                      {{ library.name }}
                    </option>
                  }
                </select>
              </label>
              @if (offer.copies.length > 1) {
                <fieldset>
                  <legend i18n>Which copy</legend>
                  <label class="choice">
                    <input type="radio" name="copyId" value="" checked />
                    <span i18n>The next one that is free</span>
                  </label>
                  @for (copy of offer.copies; track copy.id) {
                    <label class="choice">
                      <input type="radio" name="copyId" [value]="copy.id" />
                      <span>
                        {{ copyWords(copy) }}
                        @if (copy.status === 'AVAILABLE') {
                          <span class="chip good" i18n>Available</span>
                        }
                      </span>
                    </label>
                  }
                </fieldset>
              }
              <label class="field">
                <span i18n>Not needed after (optional)</span>
                <input name="expiresOn" type="date" max="9999-12-31" [min]="today" />
              </label>
              <opac-errors [of]="submission" />
              <button class="button primary" [attr.aria-disabled]="submission.isBusy()" i18n>
                Place hold
              </button>
            }
          </form>
        }
      </opac-state>
    </div>
  `,
})
export default class PlaceHoldPage {
  readonly id = input.required<string>();

  private readonly api = inject(Api);
  private readonly router = inject(Router);
  private readonly toasts = inject(Toasts);
  protected readonly copyWords = copyWords;
  protected readonly today = inject(Dates).today();
  protected readonly none = $localize`There is no such title.`;
  protected readonly answer = query(OwnHoldOfferDocument, () => ({ id: this.id() }));
  protected readonly submission = new Submission();

  constructor() {
    pageTitle(() => $localize`Place a hold`);
  }

  protected async place(event: Event): Promise<void> {
    const { pickupLibraryCode, copyId, expiresOn } = submitted(event);
    const input = {
      titleId: this.id(),
      pickupLibraryCode,
      copyId: copyId || null,
      expiresOn: expiresOn || null,
    };
    if (
      !(await this.submission.run(() =>
        this.api.mutate(OwnHoldPlaceDocument, { input }, { refresh: false }),
      ))
    )
      return;
    await this.router.navigateByUrl('/account/holds', { replaceUrl: true });
    this.toasts.say($localize`Your hold is placed.`);
  }
}
