import { ChangeDetectionStrategy, Component, computed, input } from '@angular/core';
import { toObservable, toSignal } from '@angular/core/rxjs-interop';
import { FormFields, FormModel, Notice, query } from '@carrel/web';
import { debounceTime } from 'rxjs';
import { type CsvProfileInput, PreviewCsvProfileDocument } from './generated/profiles';

/** What a profile makes of real records, as it is typed. */
@Component({
  selector: 'staff-profile-preview',
  imports: [FormFields, Notice],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <section class="card stack">
      <h2 i18n>Preview</h2>
      <ui-form-fields [form]="sample" />
      @if (answer.failure(); as failure) {
        <ui-notice tone="bad" role="alert">{{ failure.message }}</ui-notice>
      } @else if (preview()?.rows?.length) {
        @let rows = preview()?.rows ?? [];
        <div class="scrolls" tabindex="0" role="group" i18n-aria-label aria-label="Preview">
          <table>
            <thead>
              <tr>
                @for (header of rows[0]; track $index) {
                  <th scope="col" [textContent]="header"></th>
                }
              </tr>
            </thead>
            <tbody>
              @for (cells of rows.slice(1); track $index) {
                <tr>
                  @for (cell of cells; track $index) {
                    <td [textContent]="cell"></td>
                  }
                </tr>
              }
            </tbody>
          </table>
        </div>
        @if (rows.length === 1) {
          <p class="muted" i18n>No record matches.</p>
        }
        <details>
          <summary i18n>As text</summary>
          <pre [textContent]="preview()?.text"></pre>
        </details>
      } @else {
        <p class="muted" i18n>Once the columns can be read, five rows show here.</p>
      }
    </section>
  `,
  styles: `
    .scrolls {
      overflow-x: auto;
    }
    table {
      min-width: 100%;
      border-collapse: collapse;
    }
    th,
    td {
      padding: 6px 10px;
      border: 1px solid var(--mat-sys-outline-variant);
      text-align: start;
      vertical-align: top;
      white-space: pre-wrap;
    }
    summary {
      line-height: 24px;
      cursor: pointer;
    }
    pre {
      overflow-wrap: anywhere;
      white-space: pre-wrap;
    }
  `,
})
export class ProfilePreview {
  readonly of = input.required<CsvProfileInput>();

  protected readonly sample = new FormModel(() => [
    { name: 'search', label: $localize`Title or record number` },
  ]);
  private readonly asked = computed(() => ({
    input: this.of(),
    search: String(this.sample.value('search') ?? ''),
  }));
  private readonly settled = toSignal(toObservable(this.asked).pipe(debounceTime(400)));
  protected readonly answer = query(
    PreviewCsvProfileDocument,
    () => (this.settled()?.input.content?.trim() ? this.settled() : undefined),
    { keepPrevious: true },
  );
  protected readonly preview = computed(() => this.answer.data()?.csvProfilePreview);

  readonly problems = computed(() => this.preview()?.problems ?? []);
}
