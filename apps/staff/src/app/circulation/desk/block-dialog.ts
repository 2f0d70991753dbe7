import {
  ChangeDetectionStrategy,
  Component,
  type ElementRef,
  inject,
  signal,
  viewChild,
} from '@angular/core';
import { MatButton } from '@angular/material/button';
import { MAT_DIALOG_DATA, MatDialogModule, MatDialogRef } from '@angular/material/dialog';
import { MatInputModule } from '@angular/material/input';
import { Notice, Scanner, Session, type UserError, WaitingScans } from '@carrel/web';

/** A request that failed has no `isOverridable`, since the server never judged it. */
export type Block = UserError & { isOverridable?: boolean };

export interface BlockQuestion {
  heading: string;
  /** The item or patron that it is about. */
  subject: string;
  blocks: readonly Block[];
  /** What an override needs. */
  permission?: string;
  /** The verb of a way on that is no override. */
  offer?: string;
}

/** A reason comes with an override. */
export interface BlockAnswer {
  reason?: string;
}

/** Not a form, so that no Enter from a scanner can confirm it. */
@Component({
  imports: [MatButton, MatDialogModule, MatInputModule, Notice, WaitingScans],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <h2 mat-dialog-title>{{ question.heading }}</h2>
    <mat-dialog-content>
      <div class="stack">
        <div id="blocks" class="stack">
          <strong>{{ question.subject }}</strong>
          @for (block of question.blocks; track $index) {
            <ui-notice [tone]="block.isOverridable ? 'warn' : 'bad'">{{ block.message }}</ui-notice>
          }
        </div>
        @if (mayOverride) {
          <mat-form-field appearance="outline" subscriptSizing="dynamic">
            <mat-label i18n>Reason for overriding</mat-label>
            <input #reason matInput data-passes-scans required maxlength="500" autocomplete="off" />
            <mat-hint i18n>It is logged with your name.</mat-hint>
          </mat-form-field>
          @if (lacksReason()) {
            <p class="error-text" role="alert" i18n>Give a reason first.</p>
          }
        } @else if (isOverridable) {
          <p i18n>
            To override this, ask a colleague who has the permission {{ question.permission }}.
          </p>
        }
      </div>
    </mat-dialog-content>
    <mat-dialog-actions align="end">
      <ui-waiting-scans class="muted" />
      @if (scanner.waiting() > 0) {
        <button matButton mat-dialog-close (click)="scanner.box()?.dropWaiting()" i18n>
          Skip all
        </button>
      }
      <button matButton mat-dialog-close i18n>Skip</button>
      @if (mayOverride) {
        <button matButton="filled" (click)="confirm()" i18n>Override</button>
      } @else if (question.offer) {
        <button matButton="filled" [mat-dialog-close]="{}">{{ question.offer }}</button>
      }
    </mat-dialog-actions>
  `,
  styles: `
    .stack {
      --gap: 8px;
    }
    mat-form-field {
      margin-top: 12px;
    }
    ui-waiting-scans {
      margin-inline-end: auto;
    }
  `,
})
export class BlockDialog {
  private readonly dialog = inject<MatDialogRef<BlockDialog, BlockAnswer>>(MatDialogRef);
  private readonly reason = viewChild<ElementRef<HTMLInputElement>>('reason');

  protected readonly scanner = inject(Scanner);
  protected readonly question = inject<BlockQuestion>(MAT_DIALOG_DATA);
  protected readonly isOverridable = this.question.blocks.every((block) => block.isOverridable);
  protected readonly mayOverride =
    this.isOverridable && inject(Session).may(this.question.permission);
  protected readonly lacksReason = signal(false);

  constructor() {
    this.dialog.keydownEvents().subscribe(({ key }) => key === 'Escape' && this.dialog.close());
  }

  protected confirm(): void {
    const box = this.reason()?.nativeElement;
    const reason = box?.value.trim();
    this.lacksReason.set(!reason);
    if (reason) this.dialog.close({ reason });
    else box?.focus();
  }
}
