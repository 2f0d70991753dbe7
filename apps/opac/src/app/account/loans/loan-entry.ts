import { ChangeDetectionStrategy, Component, inject, input } from '@angular/core';
import { Api } from '@carrel/web/start';
import { Errors } from '../../kit/errors';
import { Sheet } from '../../kit/sheet';
import { Submission, submitted } from '../../kit/submission';
import { Toasts } from '../../kit/toasts';
import { Entry } from '../entry';
import { AccountOptions } from '../options';
import { DuePipe } from '../words';
import {
  type OwnLoanFragment,
  OwnLoanRenewDocument,
  OwnLoanSetNoteDocument,
} from './generated/loans';

@Component({
  selector: 'opac-loan-entry',
  imports: [DuePipe, Entry, Errors, Sheet],
  providers: [DuePipe],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    @let it = loan();
    <opac-account-entry [of]="it">
      @if (it.isOverdue) {
        <p class="dot bad" i18n>Overdue since {{ it | due }}</p>
      } @else {
        <p class="dot good" i18n>Due {{ it | due }}</p>
      }
      @if (options()?.mayRenew) {
        @for (block of it.renewalBlocks; track $index) {
          <p class="muted small" i18n>Can't be renewed. {{ block.message }}</p>
        } @empty {
          <p class="muted small" i18n>
            {it.renewalsLeft, plural,
              =1 {1 renewal left}
              other {{{ it.renewalsLeft }} renewals left}
            }
          </p>
        }
      }
      @if (it.note) {
        <p class="small" i18n>Your note: “{{ it.note }}”</p>
      }
      <div class="row">
        @if (options()?.mayRenew && it.renewalBlocks.length === 0) {
          <button
            class="button small primary"
            type="button"
            [attr.aria-disabled]="renewing.isBusy()"
            (click)="renew()"
            i18n
          >
            Renew<span class="visually-hidden"> {{ it.name }}</span>
          </button>
        }
        @if (options()?.mayWriteNotes) {
          <button class="button small" type="button" (click)="sheet.open()" i18n>
            Note<span class="visually-hidden"> on {{ it.name }}</span>
          </button>
        }
      </div>
      <opac-errors [of]="renewing" />
    </opac-account-entry>
    <opac-sheet #sheet heading="A note for the library" i18n-heading>
      @if (sheet.isOpen()) {
        <form class="stack" (submit)="saveNote($event, sheet)">
          <opac-errors [of]="noting" />
          <label class="field">
            <span i18n>Your note on {{ it.name }}</span>
            <textarea name="note" rows="4" maxlength="1000" [value]="it.note ?? ''"></textarea>
            <small i18n>Such as a torn page or a missing disc. Empty it to take it back.</small>
          </label>
          <button class="button primary" [attr.aria-disabled]="noting.isBusy()" i18n>Send</button>
        </form>
      }
    </opac-sheet>
  `,
})
export class LoanEntry {
  readonly loan = input.required<OwnLoanFragment>();
  /** Renewals that are sent under the same attempt count once. */
  readonly attempt = input.required<string>();

  private readonly api = inject(Api);
  private readonly toasts = inject(Toasts);
  private readonly due = inject(DuePipe);
  protected readonly options = inject(AccountOptions).current;
  protected readonly renewing = new Submission();
  protected readonly noting = new Submission();

  protected async renew(): Promise<void> {
    const { id, name } = this.loan();
    await this.renewing.run(async () => {
      const payload = await this.api.mutate(OwnLoanRenewDocument, {
        id,
        key: `${this.attempt()} ${id}`,
      });
      if (payload.loan)
        this.toasts.say($localize`“${name}” is renewed until ${this.due.transform(payload.loan)}.`);
      return payload;
    });
  }

  protected async saveNote(event: Event, sheet: Sheet): Promise<void> {
    const { note } = submitted(event);
    if (
      !(await this.noting.run(() =>
        this.api.mutate(OwnLoanSetNoteDocument, { id: this.loan().id, note }),
      ))
    )
      return;
    sheet.close();
    this.toasts.say(
      note.trim() ? $localize`The library has your note.` : $localize`The note is gone.`,
    );
  }
}
