import { ChangeDetectionStrategy, Component, inject } from '@angular/core';
import { MatButton } from '@angular/material/button';
import { MAT_DIALOG_DATA, MatDialogModule, MatDialogRef } from '@angular/material/dialog';
import type { Outcome } from '../api/api';
import type { Field, Values } from '../forms/field';
import { FormErrors } from '../forms/form-errors';
import { FormFields } from '../forms/form-fields';
import { FormModel } from '../forms/form-model';

export interface FormDialogOptions<V> {
  title: string;
  message?: string;
  fields: Field[];
  initial?: object;
  /** The verb on the button. "Save", unless given. */
  action?: string;
  cancel?: string;
  isDestructive?: boolean;
  save(values: V, changes: Partial<V>): Promise<Outcome>;
}

@Component({
  imports: [FormErrors, FormFields, MatButton, MatDialogModule],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <form novalidate (submit)="$event.preventDefault(); submit()">
      <h2 mat-dialog-title>{{ options.title }}</h2>
      <mat-dialog-content>
        <ui-form-errors [form]="form" />
        @if (options.message) {
          <p>{{ options.message }}</p>
        }
        @if (options.fields.length > 0) {
          <ui-form-fields [form]="form" />
        }
      </mat-dialog-content>
      <mat-dialog-actions align="end">
        <button matButton type="button" mat-dialog-close>{{ cancel }}</button>
        <button
          matButton="filled"
          disabledInteractive
          [class.destructive]="options.isDestructive"
          [disabled]="form.isSaving()"
        >
          {{ action }}
        </button>
      </mat-dialog-actions>
    </form>
  `,
  styles: `
    form {
      display: flex;
      flex-direction: column;
      max-height: calc(100dvh - 24px);
    }
    mat-dialog-content {
      max-height: none;
    }
    ui-form-fields {
      padding-top: 8px;
    }
    p + ui-form-fields {
      padding-top: 20px;
    }
  `,
})
export class FormDialog {
  private readonly dialog = inject(MatDialogRef);
  protected readonly options = inject<FormDialogOptions<Values>>(MAT_DIALOG_DATA);
  protected readonly form = new FormModel(() => this.options.fields, this.options.initial);
  protected readonly action = this.options.action ?? $localize`Save`;
  protected readonly cancel = this.options.cancel ?? $localize`Cancel`;

  constructor() {
    // A stray click outside must not throw away what was typed.
    this.dialog.backdropClick().subscribe(() => this.form.isDirty() || this.dialog.close());
    this.dialog.keydownEvents().subscribe(({ key }) => key === 'Escape' && this.dialog.close());
  }

  protected async submit(): Promise<void> {
    if (await this.form.submit(this.options.save)) this.dialog.close(true);
  }
}
