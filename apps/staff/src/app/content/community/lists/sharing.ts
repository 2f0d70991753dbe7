import { ChangeDetectionStrategy, Component, inject, input } from '@angular/core';
import { MatButton } from '@angular/material/button';
import { MatMenuModule } from '@angular/material/menu';
import { Api, Dialogs, downloadLink, Icon, query, type TitleSelection, Toasts } from '@carrel/web';
import { RecordDownloadFormatsDocument, TitlesEmailDocument } from './generated/lists';

/** The Download and E-mail buttons of a cart or a list. */
@Component({
  selector: 'staff-title-sharing',
  imports: [Icon, MatButton, MatMenuModule],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <button matButton="outlined" (click)="send()">
      <ui-icon name="mail" /><ng-container i18n>E-mail</ng-container>
    </button>
    <button matButton="filled" [matMenuTriggerFor]="menu">
      <ui-icon name="download" /><ng-container i18n>Download</ng-container>
    </button>
    <mat-menu #menu>
      @for (format of formats()?.recordDownloadFormats; track format.code) {
        <a mat-menu-item download [href]="linkTo(format.code)">{{ format.name }}</a>
      }
    </mat-menu>
  `,
  styles: ':host { display: contents }',
})
export class Sharing {
  readonly selection = input.required<TitleSelection>();

  private readonly api = inject(Api);
  private readonly dialogs = inject(Dialogs);
  private readonly toasts = inject(Toasts);
  protected readonly formats = query(RecordDownloadFormatsDocument).data;

  protected linkTo(format: string): string {
    return downloadLink('records', this.selection(), format);
  }

  protected async send(): Promise<void> {
    const isSent = await this.dialogs.form<{ address: string; comment: string | null }>({
      title: $localize`Send by e-mail`,
      message: $localize`The mail has the titles as the public sees them: without staff notes, prices or suppressed records.`,
      fields: [
        { name: 'address', label: $localize`To`, kind: 'email', isRequired: true, isWide: true },
        { name: 'comment', label: $localize`Note`, kind: 'note', isWide: true },
      ],
      action: $localize`Send`,
      save: (input) => this.api.mutate(TitlesEmailDocument, { selection: this.selection(), input }),
    });
    if (isSent) this.toasts.done($localize`It is on its way.`);
  }
}
