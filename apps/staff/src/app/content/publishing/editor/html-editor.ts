import {
  ChangeDetectionStrategy,
  Component,
  computed,
  input,
  linkedSignal,
  output,
  untracked,
} from '@angular/core';
import { MatButton } from '@angular/material/button';
import { Notice } from '@carrel/web';
import { SourceEditor } from './source-editor';
import { VisualEditor } from './visual-editor';
import { lostInVisualEditor } from './visual-schema';

/** The visual editor or the HTML editor. Markup that the first would lose keeps a text in the second. */
@Component({
  selector: 'staff-html-editor',
  imports: [MatButton, Notice, SourceEditor, VisualEditor],
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: { class: 'stack' },
  template: `
    @if (mode().lost.length > 0) {
      <ui-notice role="status" i18n>
        This text stays in the HTML editor, because the visual editor would lose {{ lost() }}.
      </ui-notice>
    }
    <div class="frame">
      @if (mode().isVisual) {
        <staff-visual-editor [initial]="value()" (edited)="edited.emit($event)" />
      } @else {
        <staff-source-editor [initial]="value()" (edited)="edited.emit($event)" />
      }
    </div>
    <div>
      <button matButton type="button" (click)="mode.set(modeFor(mode().isVisual))">
        @if (mode().isVisual) {
          <ng-container i18n>Edit the HTML</ng-container>
        } @else {
          <ng-container i18n>Use the visual editor</ng-container>
        }
      </button>
    </div>
  `,
  styles: `
    :host {
      --gap: 8px;
    }
    .frame {
      overflow: hidden;
      border: 1px solid var(--mat-sys-outline);
      border-radius: 8px;
    }
    .frame:focus-within {
      outline: 2px solid var(--accent);
      outline-offset: -1px;
    }
  `,
})
export class HtmlEditor {
  readonly value = input.required<string>();
  readonly opensAsSource = input.required<boolean>();
  readonly edited = output<string>();

  protected readonly mode = linkedSignal(() => this.modeFor(this.opensAsSource()));
  protected readonly lost = computed(() => this.mode().lost.slice(0, 6).join(', '));

  protected modeFor(wantsSource: boolean): { isVisual: boolean; lost: string[] } {
    const lost = wantsSource ? [] : lostInVisualEditor(untracked(this.value));
    return { isVisual: !wantsSource && lost.length === 0, lost };
  }
}
