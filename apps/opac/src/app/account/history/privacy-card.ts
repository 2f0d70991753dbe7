import { ChangeDetectionStrategy, Component, inject, input } from '@angular/core';
import { Api } from '@carrel/web/start';
import { Errors } from '../../kit/errors';
import { Sheet } from '../../kit/sheet';
import { Submission, submitted } from '../../kit/submission';
import { Toasts } from '../../kit/toasts';
import {
  OwnHistoryForgetDocument,
  OwnHistoryPrivacyDocument,
  type OwnHistoryQuery,
} from './generated/history';

type Privacy = OwnHistoryQuery['viewerDetails']['historyPrivacy'];

@Component({
  selector: 'opac-privacy-card',
  imports: [Errors, Sheet],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <form class="card stack" (submit)="save($event)">
      <fieldset>
        <legend i18n>Keep a record of what I borrow</legend>
        @for (choice of choices; track choice.value) {
          <label class="choice">
            <input
              type="radio"
              name="privacy"
              [value]="choice.value"
              [checked]="choice.value === privacy()"
            />
            {{ choice.label }}
          </label>
        }
      </fieldset>
      <opac-errors [of]="saving" />
      <div class="row">
        <button class="button small primary" [attr.aria-disabled]="saving.isBusy()" i18n>
          Save
        </button>
        <button class="button small" type="button" (click)="sheet.open()" i18n>
          Forget my history now
        </button>
      </div>
    </form>
    <opac-sheet #sheet heading="Forget your history?" i18n-heading>
      @if (sheet.isOpen()) {
        <opac-errors [of]="forgetting" />
        <p i18n>
          Nobody will be able to tell what you have borrowed or asked for, not even you. This can't
          be undone. What you have out or on hold now stays.
        </p>
        <div class="row">
          <button
            class="button primary"
            type="button"
            [attr.aria-disabled]="forgetting.isBusy()"
            (click)="forget(sheet)"
            i18n
          >
            Forget it
          </button>
          <button class="button" type="button" (click)="sheet.close()" i18n>Keep it</button>
        </div>
      }
    </opac-sheet>
  `,
})
export class PrivacyCard {
  readonly privacy = input.required<Privacy>();

  private readonly api = inject(Api);
  private readonly toasts = inject(Toasts);
  protected readonly saving = new Submission();
  protected readonly forgetting = new Submission();
  protected readonly choices: { value: Privacy; label: string }[] = [
    { value: 'FOREVER', label: $localize`For ever` },
    { value: 'DEFAULT', label: $localize`As long as the library usually does` },
    { value: 'NEVER', label: $localize`Never: forget it the night after I return it` },
  ];

  protected async save(event: Event): Promise<void> {
    const privacy = submitted(event)['privacy'] as Privacy;
    if (await this.saving.run(() => this.api.mutate(OwnHistoryPrivacyDocument, { privacy })))
      this.toasts.say($localize`Your choice is saved.`);
  }

  protected async forget(sheet: Sheet): Promise<void> {
    if (!(await this.forgetting.run(() => this.api.mutate(OwnHistoryForgetDocument, {})))) return;
    sheet.close();
    this.toasts.say($localize`Your history is forgotten.`);
  }
}
