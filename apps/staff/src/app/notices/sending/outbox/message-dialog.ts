import { ChangeDetectionStrategy, Component, computed, inject } from '@angular/core';
import { MatButton } from '@angular/material/button';
import { MAT_DIALOG_DATA, MatDialogModule } from '@angular/material/dialog';
import { Chip, DayTimePipe, Notice, PageState, query } from '@carrel/web';
import { SandboxedPage } from '../../writing/editor/sandboxed-page';
import { TRANSPORTS } from '../words';
import { MessageTextDocument } from './generated/outbox';
import { type MessageRow, statusOf, subjectOf } from './message-words';

@Component({
  imports: [Chip, DayTimePipe, MatButton, MatDialogModule, Notice, PageState, SandboxedPage],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <h2 mat-dialog-title>{{ subject }}</h2>
    <mat-dialog-content tabindex="0">
      <div class="stack">
        <dl>
          <dt i18n>To</dt>
          <dd>{{ recipient }}</dd>
          <dt i18n>From</dt>
          <dd>{{ message.library?.name }}</dd>
          <dt i18n>Notice</dt>
          <dd>
            {{ message.code }} · {{ transports[message.transport] }}
            @if (message.meantFor) {
              <ng-container i18n>(in place of {{ transports[message.meantFor] }})</ng-container>
            }
          </dd>
          <dt i18n>Queued</dt>
          <dd>{{ message.createdAt | dayTime }}</dd>
          <dt i18n>State</dt>
          <dd>
            <ui-chip [tone]="status.tone">{{ status.label }}</ui-chip>
            {{ (isRetried ? message.sendAfter : message.sentAt) | dayTime }}
          </dd>
        </dl>
        @if (message.cause) {
          <ui-notice [tone]="status.tone">{{ message.cause }}</ui-notice>
        }
        <ui-page-state [of]="text">
          @if (html(); as html) {
            <staff-sandboxed-page i18n-label label="The message" [html]="html" />
          } @else if (text.data()?.message?.body; as body) {
            <pre>{{ body }}</pre>
          }
        </ui-page-state>
      </div>
    </mat-dialog-content>
    <mat-dialog-actions align="end">
      <button matButton mat-dialog-close i18n>Close</button>
    </mat-dialog-actions>
  `,
  styles: `
    dl {
      display: grid;
      grid-template-columns: auto 1fr;
      gap: 4px 16px;
    }
    dd,
    pre {
      color: var(--mat-sys-on-surface);
      overflow-wrap: anywhere;
    }
    pre,
    staff-sandboxed-page {
      box-sizing: border-box;
      width: 100%;
      margin: 0;
      border: 1px solid var(--line);
      border-radius: 8px;
    }
    pre {
      padding: 12px 16px;
      font: inherit;
      white-space: pre-wrap;
    }
    /* A letter's text starts below its addresses. */
    mat-dialog-content {
      max-height: none;
    }
    staff-sandboxed-page {
      height: max(360px, 100dvh - 380px);
      padding: 6px;
    }
  `,
})
export class MessageDialog {
  protected readonly message = inject<MessageRow>(MAT_DIALOG_DATA);
  protected readonly transports = TRANSPORTS;
  protected readonly subject = subjectOf(this.message);
  protected readonly status = statusOf(this.message);
  protected readonly isRetried = this.message.state === 'PENDING' && this.message.cause !== null;
  protected readonly recipient = [this.message.patron?.name, this.message.toAddress]
    .filter(Boolean)
    .join(' · ');
  protected readonly text = query(MessageTextDocument, () => ({ id: this.message.id }));
  protected readonly html = computed(() => {
    const text = this.text.data()?.message;
    return text?.isHtml ? text.document : null;
  });
}
