import { ChangeDetectionStrategy, Component, computed, input } from '@angular/core';
import { MatButton } from '@angular/material/button';
import { Icon, Notice, PageState } from '@carrel/web';
import { PatronPicker } from '../../../patrons/search/patron-picker';
import type { EditedNoticeFragment } from './generated/editor';
import type { LivePreview } from './live-preview';
import { SandboxedPage } from './sandboxed-page';
import type { TemplateDraft } from './template-draft';

@Component({
  selector: 'staff-preview-pane',
  imports: [Icon, MatButton, Notice, PageState, PatronPicker, SandboxedPage],
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: { class: 'card stack', role: 'region', 'aria-labelledby': 'preview-heading' },
  template: `
    @let preview = live().preview();
    <div>
      <h2 id="preview-heading" i18n>Preview</h2>
      <p class="small muted">
        {{ preview?.basis }} <ng-container i18n>Nothing is sent.</ng-container>
      </p>
    </div>
    <div class="row">
      @if (topic() !== 'TRANSFER') {
        <staff-patron-picker
          i18n-label
          label="Show for a patron"
          (picked)="live().cardNumber.set($event.cardNumber)"
        />
      }
      @if (isOfOneItem()) {
        <span class="search-box">
          <ui-icon name="barcode" />
          <input
            #box
            i18n-aria-label
            aria-label="Show for an item's barcode"
            i18n-placeholder
            placeholder="Item barcode"
            [value]="live().barcode() ?? ''"
            (change)="live().barcode.set(box.value.trim() || null)"
          />
        </span>
      }
      @if (live().cardNumber() || live().barcode()) {
        <button matButton (click)="live().cardNumber.set(null); live().barcode.set(null)" i18n>
          Choose for me
        </button>
      }
    </div>
    <ui-page-state [of]="live().answer">
      @for (refusal of live().refusals(); track $index) {
        <ui-notice tone="warn">{{ refusal.message }}</ui-notice>
      }
      @if (preview && preview.document !== null) {
        <div class="paper">
          @if (draft().transport === 'EMAIL' && preview.subject) {
            <p class="subject">{{ preview.subject }}</p>
          }
          @if (draft().text().isHtml) {
            <staff-sandboxed-page i18n-label label="The message" [html]="preview.document" />
          } @else if (preview.body?.trim()) {
            <pre>{{ preview.body }}</pre>
          } @else {
            <p class="muted blank" i18n>The message is empty, and would not be sent.</p>
          }
        </div>
      } @else if (preview) {
        <ui-notice tone="bad" i18n>There is no preview until the error is put right.</ui-notice>
      }
    </ui-page-state>
  `,
  styles: `
    :host {
      --gap: 12px;
    }
    .search-box {
      flex: 1 1 160px;
    }
    .paper {
      overflow: hidden;
      border: 1px solid var(--line);
      border-radius: 8px;
      background: var(--sunken);
      overflow-wrap: anywhere;
    }
    .subject {
      padding: 10px 14px;
      border-bottom: 1px solid var(--line);
      font-weight: 600;
    }
    pre,
    .blank {
      margin: 0;
      padding: 14px;
      font: inherit;
      white-space: pre-wrap;
    }
    staff-sandboxed-page {
      height: clamp(320px, 100vh - 430px, 800px);
      padding: 6px;
    }
  `,
})
export class PreviewPane {
  readonly live = input.required<LivePreview>();
  readonly draft = input.required<TemplateDraft>();
  readonly topic = input.required<EditedNoticeFragment['topic']>();

  protected readonly isOfOneItem = computed(() =>
    ['LOAN', 'HOLD', 'TRANSFER'].includes(this.topic()),
  );
}
