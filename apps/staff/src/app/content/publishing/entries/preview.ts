import { ChangeDetectionStrategy, Component, inject, input } from '@angular/core';
import { MatButton } from '@angular/material/button';
import { MAT_DIALOG_DATA, MatDialogModule } from '@angular/material/dialog';
import { Notice, PageState, query } from '@carrel/web';
import { RichText } from '@carrel/web/start';
import { ContentPreviewDocument, EditedContentDocument } from './generated/entries';

/** HTML as readers will get it, with what they won't. Inside a <form>, its own forms would be lost. */
@Component({
  selector: 'staff-content-preview',
  imports: [Notice, PageState, RichText],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <ui-page-state [of]="answer">
      @if (answer.data()?.contentPreview; as preview) {
        <div class="stack">
          @for (warning of preview.warnings; track warning) {
            <ui-notice tone="warn">{{ warning }}</ui-notice>
          }
          @if (heading()) {
            <h3>{{ heading() }}</h3>
          }
          <ui-rich-text [html]="preview.html" />
        </div>
      }
    </ui-page-state>
  `,
  styles: `
    h3 {
      font-size: 1.25rem;
      overflow-wrap: anywhere;
    }
  `,
})
export class Preview {
  readonly source = input.required<string>();
  readonly heading = input('');

  protected readonly answer = query(ContentPreviewDocument, () => ({ source: this.source() }), {
    keepPrevious: true,
  });
}

@Component({
  imports: [MatButton, MatDialogModule, PageState, Preview],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <h2 mat-dialog-title i18n>Preview</h2>
    <mat-dialog-content tabindex="0">
      <ui-page-state [of]="answer">
        @let entry = answer.data()?.contentEntry;
        <div class="rows">
          @for (text of entry?.texts; track text.language) {
            <staff-content-preview
              [heading]="entry?.kind === 'BLOCK' ? '' : text.title"
              [source]="text.source"
            />
          }
        </div>
      </ui-page-state>
    </mat-dialog-content>
    <mat-dialog-actions align="end">
      <button matButton mat-dialog-close i18n>Close</button>
    </mat-dialog-actions>
  `,
  styles: 'staff-content-preview { display: block }',
})
export class PreviewDialog {
  private readonly id = inject<string>(MAT_DIALOG_DATA);
  protected readonly answer = query(EditedContentDocument, () => ({ id: this.id }));
}
