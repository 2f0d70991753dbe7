import { ChangeDetectionStrategy, Component, inject, signal } from '@angular/core';
import { MatButton } from '@angular/material/button';
import { MAT_DIALOG_DATA, MatDialogModule, MatDialogRef } from '@angular/material/dialog';
import {
  type Field,
  FormErrors,
  FormFields,
  FormModel,
  Notice,
  type Outcome,
  type Values,
} from '@carrel/web';
import { type FoundPatron, PatronPicker } from '../../patrons/search/patron-picker';

export interface RequestQuestion<V = Values> {
  title: string;
  action: string;
  /** Called in an injection context, so that it can ask for its choices. */
  makeFields(): () => Field[];
  initial: object;
  place(patronId: string, values: V): Promise<Outcome>;
}

/** A form that starts by finding the patron for whom it is filled in. */
@Component({
  imports: [FormErrors, FormFields, MatButton, MatDialogModule, Notice, PatronPicker],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <h2 mat-dialog-title>{{ question.title }}</h2>
    <form novalidate (submit)="$event.preventDefault(); submit()">
      <mat-dialog-content>
        <ui-form-errors [form]="form" />
        <div class="stack">
          <staff-patron-picker
            i18n-label
            label="Patron's name or card"
            (picked)="patron.set($event)"
            (searched)="patron.set(null)"
          />
          <ui-notice role="status" [tone]="patron() ? 'info' : 'neutral'">
            @if (patron(); as it) {
              <strong>{{ it.name }}</strong> · {{ it.cardNumber }} · {{ it.library.name }}
            } @else {
              <ng-container i18n>No patron is chosen.</ng-container>
            }
          </ui-notice>
          <ui-form-fields [form]="form" />
        </div>
      </mat-dialog-content>
      <mat-dialog-actions align="end">
        <button matButton type="button" mat-dialog-close i18n>Cancel</button>
        <button matButton="filled" disabledInteractive [disabled]="form.isSaving()">
          {{ question.action }}
        </button>
      </mat-dialog-actions>
    </form>
  `,
  styles: 'mat-dialog-content { max-height: calc(100dvh - 200px) }',
})
export class RequestDialog {
  private readonly dialog = inject(MatDialogRef);
  protected readonly question = inject<RequestQuestion>(MAT_DIALOG_DATA);
  protected readonly patron = signal<FoundPatron | null>(null);
  protected readonly form = new FormModel(this.question.makeFields(), this.question.initial);

  constructor() {
    this.dialog.keydownEvents().subscribe(({ key }) => key === 'Escape' && this.dialog.close());
  }

  protected async submit(): Promise<void> {
    const isPlaced = await this.form.submit(async (values) => {
      const patron = this.patron();
      return patron
        ? this.question.place(patron.id, values)
        : { userErrors: [{ message: $localize`Choose the patron first.` }] };
    });
    if (isPlaced) this.dialog.close(true);
  }
}
