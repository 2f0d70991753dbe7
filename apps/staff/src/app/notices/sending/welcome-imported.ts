import { ChangeDetectionStrategy, Component, inject, input } from '@angular/core';
import { MatButton } from '@angular/material/button';
import { Api, Dialogs, Icon, Toasts } from '@carrel/web';
import { PatronImportWelcomeDocument } from './generated/welcome-imported';
import { messageCount } from './words';

@Component({
  selector: 'staff-welcome-imported',
  imports: [Icon, MatButton],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <button matButton="outlined" type="button" (click)="welcome()">
      <ui-icon name="mail" />
      <ng-container i18n>Welcome the new patrons</ng-container>
    </button>
  `,
})
export class WelcomeImported {
  readonly batchId = input.required<string>();

  private readonly api = inject(Api);
  private readonly dialogs = inject(Dialogs);
  private readonly toasts = inject(Toasts);

  protected welcome(): void {
    void this.dialogs.confirm({
      title: $localize`Send the welcome notice?`,
      message: $localize`It goes to each patron whom this import added and who has an e-mail address, unless they have had one. Undoing the import can't take it back.`,
      action: $localize`Send`,
      run: async () => {
        const batchId = this.batchId();
        const outcome = await this.api.mutate(PatronImportWelcomeDocument, { batchId });
        if (outcome.userErrors.length === 0)
          this.toasts.done($localize`Queued ${messageCount(outcome.count ?? 0)}.`);
        return outcome;
      },
    });
  }
}
