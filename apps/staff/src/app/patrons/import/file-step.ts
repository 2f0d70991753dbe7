import { ChangeDetectionStrategy, Component, computed, inject, output } from '@angular/core';
import { MatButton } from '@angular/material/button';
import { Icon, Session } from '@carrel/web';
import { FileDrop, type Upload } from '@carrel/web/batch';
import { ImportDraft } from './import-draft';

@Component({
  selector: 'staff-import-file',
  imports: [FileDrop, Icon, MatButton],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <div class="sides">
      <ui-file-drop
        i18n-hint
        hint="CSV or Excel (.xlsx), up to 500,000 rows or 200 MB"
        [current]="draft.choices().upload"
        (uploaded)="uploaded.emit($event)"
      />
      <section class="card stack">
        <h2 i18n>What the file can be</h2>
        <ul>
          <li i18n>One patron to a row, under a row of column names. Your own names will do.</li>
          <li i18n>Saved any way: the encoding, delimiter and date order are worked out.</li>
          @if (required()) {
            <li i18n>A new patron needs, from a column or a default: {{ required() }}.</li>
          }
          <li i18n>Passwords are plain text. They are stored hashed, and never shown.</li>
        </ul>
        <div class="row">
          <a matButton="outlined" href="/patrons/template.csv" download>
            <ui-icon name="download" />
            <ng-container i18n>Blank template</ng-container>
          </a>
          @if (session.may('borrowers.list_borrowers')) {
            <a matButton href="/patrons/export.csv" download i18n>Export patrons</a>
          }
        </div>
      </section>
    </div>
  `,
  styleUrl: './file-step.scss',
})
export class FileStep {
  readonly uploaded = output<Upload>();

  protected readonly draft = inject(ImportDraft);
  protected readonly session = inject(Session);
  protected readonly required = computed(() =>
    this.draft
      .targets()
      .flatMap(({ label, isRequired }) => (isRequired ? [label] : []))
      .join(', '),
  );
}
