import { DecimalPipe } from '@angular/common';
import { ChangeDetectionStrategy, Component, effect, inject, input, output } from '@angular/core';
import { MatButton } from '@angular/material/button';
import { MatProgressBar } from '@angular/material/progress-bar';
import { Api, Icon, Notice, PageState, query } from '@carrel/web';
import { CardExportDeleteDocument, CardExportDocument } from './generated/print';

const POLL_MS = 350;

/** An export's progress, and then its PDF beside the cards that were left out. */
@Component({
  selector: 'staff-export-result',
  imports: [DecimalPipe, Icon, MatButton, MatProgressBar, Notice, PageState],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    @let made = answer.data()?.cardExport;
    <ui-page-state [of]="answer" [empty]="!made && gone">
      <div class="stack">
        @if (made?.state === 'FAILED') {
          <ui-notice tone="bad" role="alert" i18n
            >The PDF could not be made. The server's log has the details.</ui-notice
          >
        } @else if (made?.state === 'RUNNING' && made) {
          <mat-progress-bar
            i18n-aria-label
            aria-label="Making the PDF"
            [value]="(100 * made.done) / made.total"
          />
          <div class="row spread">
            <span i18n>{{ made.done | number }} of {{ made.total | number }} cards</span>
            <button matButton type="button" (click)="stop()" i18n>Stop</button>
          </div>
        } @else if (made) {
          @let leftOut = made.total - made.printed;
          @if (made.url) {
            <ui-notice tone="good" role="status">
              <strong i18n
                >{made.printed, plural, =1 {One card} other {{{ made.printed | number }} cards}} on
                {made.pages, plural, =1 {one page} other {{{ made.pages | number }} pages}}.</strong
              >
              <p i18n>Print it at actual size, not fitted to the page.</p>
              @if (made.withoutPhoto > 0) {
                <p i18n>Without a photo: {{ made.withoutPhoto | number }}.</p>
              }
            </ui-notice>
          }
          @if (leftOut > 0) {
            <ui-notice tone="warn" role="alert">
              <strong i18n>Left out: {{ leftOut | number }}.</strong>
              @for (problem of made.problems.slice(0, 10); track $index) {
                <p>
                  <strong>{{ problem.cardNumber }}</strong> {{ problem.message }}
                </p>
              }
              <a download [href]="made.problemsUrl" i18n>Download the whole list</a>
            </ui-notice>
          }
          @if (made.url) {
            <div>
              <a matButton="filled" download [href]="made.url">
                <ui-icon name="download" />
                <ng-container i18n>Download the PDF</ng-container>
              </a>
            </div>
          }
        }
      </div>
    </ui-page-state>
  `,
})
export class ExportResult {
  readonly exportId = input.required<string>();
  readonly stopped = output();

  private readonly api = inject(Api);

  protected readonly gone = $localize`This PDF is no longer there. Make it again.`;
  protected readonly answer = query(CardExportDocument, () => ({ id: this.exportId() }));

  constructor() {
    effect((onCleanup) => {
      if (this.answer.isLoading() || this.answer.data()?.cardExport?.state !== 'RUNNING') return;
      const timer = setTimeout(this.answer.reload, POLL_MS);
      onCleanup(() => clearTimeout(timer));
    });
  }

  protected async stop(): Promise<void> {
    await this.api.mutate(CardExportDeleteDocument, { id: this.exportId() }, { refresh: false });
    this.stopped.emit();
  }
}
