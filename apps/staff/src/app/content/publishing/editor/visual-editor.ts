import {
  afterNextRender,
  ChangeDetectionStrategy,
  Component,
  DestroyRef,
  type ElementRef,
  inject,
  input,
  output,
  signal,
  viewChild,
} from '@angular/core';
import { MatButton, MatIconButton } from '@angular/material/button';
import { Dialogs, Icon } from '@carrel/web';
import { Editor } from '@tiptap/core';
import { TABLE_TOOLS, TOOLS } from './tools';
import { EXTENSIONS } from './visual-schema';

@Component({
  selector: 'staff-visual-editor',
  imports: [Icon, MatButton, MatIconButton],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    @if (editor(); as editor) {
      <div class="tools" role="group" i18n-aria-label aria-label="Formatting">
        @for (tool of tools; track tool.label) {
          <button
            matIconButton
            type="button"
            [title]="tool.label"
            [attr.aria-label]="tool.label"
            [attr.aria-pressed]="tool.isOn?.(editor)"
            (click)="tool.run(editor, dialogs)"
          >
            <ui-icon [name]="tool.icon!" />
          </button>
        }
        @if (editor.isActive('table')) {
          @for (tool of tableTools; track tool.label) {
            <button matButton type="button" (click)="tool.run(editor, dialogs)">
              {{ tool.label }}
            </button>
          }
        }
      </div>
    }
    <div #page></div>
  `,
  styles: `
    .tools {
      display: flex;
      flex-wrap: wrap;
      align-items: center;
      gap: 2px;
      padding: 4px;
      border-bottom: 1px solid var(--line);
      background: var(--sunken);
    }
    [aria-pressed='true'] {
      background: var(--mat-sys-primary-container);
    }
    :host ::ng-deep .tiptap {
      min-height: 240px;
      padding: 12px;
      outline: none;
    }
    :host ::ng-deep .tiptap table {
      width: 100%;
    }
    :host ::ng-deep .tiptap :is(td, th) {
      padding: 4px 8px;
      border: 1px solid var(--line);
    }
    :host ::ng-deep :is(.selectedCell, .ProseMirror-selectednode) {
      outline: 2px solid var(--accent);
    }
  `,
})
export class VisualEditor {
  /** Read once. */
  readonly initial = input.required<string>();
  /** Only when someone changes the text, so that opening it rewrites nothing. */
  readonly edited = output<string>();

  private readonly page = viewChild.required<ElementRef<HTMLElement>>('page');

  protected readonly dialogs = inject(Dialogs);
  protected readonly tools = TOOLS;
  protected readonly tableTools = TABLE_TOOLS;
  /** Set again whenever the cursor moves, so that the tools follow it. */
  protected readonly editor = signal<Editor | null>(null, { equal: () => false });

  constructor() {
    afterNextRender(() => this.editor.set(this.open()));
    inject(DestroyRef).onDestroy(() => this.editor()?.destroy());
  }

  private open(): Editor {
    const attributes = {
      class: 'rich-text',
      role: 'textbox',
      'aria-multiline': 'true',
      'aria-label': $localize`Text`,
    };
    return new Editor({
      element: this.page().nativeElement,
      extensions: EXTENSIONS,
      content: this.initial(),
      editorProps: { attributes },
      onTransaction: ({ editor }) => this.editor.set(editor),
      onUpdate: ({ editor }) => this.edited.emit(editor.getHTML().replace(/^<p><\/p>$/, '')),
    });
  }
}
