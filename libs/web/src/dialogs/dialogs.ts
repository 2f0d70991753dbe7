import { inject, Injectable } from '@angular/core';
import { MatDialog } from '@angular/material/dialog';
import { firstValueFrom } from 'rxjs';
import type { Outcome } from '../api/api';
import type { Values } from '../forms/field';
import { FormDialog, type FormDialogOptions } from './form-dialog';

export interface ConfirmOptions {
  title: string;
  message: string;
  /** The verb on the button. */
  action: string;
  cancel?: string;
  isDestructive?: boolean;
  /** Runs while the dialog is open, so that a refusal is shown in it. */
  run?(): Promise<Outcome>;
}

@Injectable({ providedIn: 'root' })
export class Dialogs {
  private readonly dialog = inject(MatDialog);

  /** Gives whether the form was saved. */
  async form<V = Values>(options: FormDialogOptions<V>): Promise<boolean> {
    const isQuestion = options.fields.length === 0;
    const dialog = this.dialog.open(FormDialog, {
      data: options,
      role: isQuestion ? 'alertdialog' : 'dialog',
      width: options.fields.length > 3 ? '640px' : '460px',
      maxWidth: 'calc(100vw - 24px)',
      // In a question, Enter from a scanner lands on Cancel.
      autoFocus: isQuestion ? 'button' : 'input:enabled, textarea, mat-select',
      disableClose: true,
    });
    return (await firstValueFrom(dialog.afterClosed())) === true;
  }

  confirm({ run, ...words }: ConfirmOptions): Promise<boolean> {
    return this.form({ ...words, fields: [], save: run ?? (async () => ({ userErrors: [] })) });
  }
}
