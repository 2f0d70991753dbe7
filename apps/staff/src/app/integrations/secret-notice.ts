import { CdkCopyToClipboard } from '@angular/cdk/clipboard';
import { ChangeDetectionStrategy, Component, inject, input } from '@angular/core';
import { MatButton } from '@angular/material/button';
import { Icon, Notice, Toasts } from '@carrel/web';

/** A token or a signing secret, in the one moment in which it can be read. */
@Component({
  selector: 'staff-secret-notice',
  imports: [CdkCopyToClipboard, Icon, MatButton, Notice],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <ui-notice tone="good" role="alert">
      <ng-content />&ngsp;<span i18n>Copy it now: it is shown only this once.</span>
      <code>{{ secret() }}</code>
      <button matButton [cdkCopyToClipboard]="secret()" (cdkCopyToClipboardCopied)="copied($event)">
        <ui-icon name="contentCopy" /><ng-container i18n>Copy</ng-container>
      </button>
    </ui-notice>
  `,
  styles: `
    code {
      display: block;
      margin-top: 4px;
      user-select: all;
    }
  `,
})
export class SecretNotice {
  readonly secret = input.required<string>();

  private readonly toasts = inject(Toasts);

  protected copied(isCopied: boolean): void {
    if (isCopied) this.toasts.done($localize`Copied.`);
  }
}
