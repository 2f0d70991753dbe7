import { ChangeDetectionStrategy, Component, inject, input } from '@angular/core';
import type { Outcome } from '@carrel/web/start';
import { Errors } from '../../kit/errors';
import { Sheet } from '../../kit/sheet';
import { Submission } from '../../kit/submission';
import { Toasts } from '../../kit/toasts';

/** Cancels a request, after asking. */
@Component({
  selector: 'opac-cancel-button',
  imports: [Errors, Sheet],
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: { class: 'row' },
  template: `
    <button class="button small" type="button" (click)="sheet.open()">
      {{ label() }}<span class="visually-hidden">: {{ of().name }}</span>
    </button>
    <opac-sheet #sheet [heading]="label()">
      @if (sheet.isOpen()) {
        <opac-errors [of]="submission" />
        <p i18n>Do you no longer need “{{ of().name }}”?</p>
        <div class="row">
          <button
            class="button primary"
            type="button"
            [attr.aria-disabled]="submission.isBusy()"
            (click)="confirm(sheet)"
          >
            {{ label() }}
          </button>
          <button class="button" type="button" (click)="sheet.close()" i18n>Keep it</button>
        </div>
      }
    </opac-sheet>
  `,
})
export class CancelButton {
  readonly of = input.required<{ id: string; name: string | null }>();
  readonly label = input.required<string>();
  readonly send = input.required<(id: string) => Promise<Outcome>>();

  private readonly toasts = inject(Toasts);
  protected readonly submission = new Submission();

  protected async confirm(sheet: Sheet): Promise<void> {
    if (!(await this.submission.run(() => this.send()(this.of().id)))) return;
    sheet.close();
    this.toasts.say($localize`It is cancelled.`);
  }
}
