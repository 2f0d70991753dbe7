import {
  ChangeDetectionStrategy,
  Component,
  effect,
  ElementRef,
  inject,
  input,
} from '@angular/core';
import { unifiedMergeView } from '@codemirror/merge';
import { EditorState } from '@codemirror/state';
import { EditorView } from '@codemirror/view';
import { editorLook } from './editor-look';

const REMOVED = 'light-dark(#fdeeeb, #38201d)';
const ADDED = 'light-dark(#edf8ea, #1b2f1d)';

// Struck through and underlined, so that colour is not the only sign.
const changeTheme = EditorView.theme({
  '.cm-deletedChunk': { backgroundColor: `${REMOVED} !important` },
  '.cm-changedLine': { backgroundColor: `${ADDED} !important` },
  '.cm-deletedText': { background: 'none !important', textDecoration: 'line-through' },
  '.cm-changedText': { background: 'none !important', textDecoration: 'underline 2px' },
});

/** Shows what was taken out of one text, and put in, to make another. */
@Component({
  selector: 'staff-text-difference',
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: '',
  styles: `
    :host {
      display: grid;
      grid-template: minmax(0, 1fr) / minmax(0, 1fr);
      height: 48vh;
      overflow: hidden;
      border: 1px solid var(--line);
      border-radius: 8px;
    }
    :host(:focus-within) {
      outline: 2px solid var(--accent);
    }
  `,
})
export class TextDifference {
  readonly label = input.required<string>();
  readonly before = input.required<string>();
  readonly after = input.required<string>();

  constructor() {
    const parent = inject<ElementRef<HTMLElement>>(ElementRef).nativeElement;
    effect((onCleanup) => {
      const view = new EditorView({
        parent,
        doc: this.after(),
        extensions: [
          editorLook(this.label()),
          EditorState.readOnly.of(true),
          unifiedMergeView({ original: this.before(), mergeControls: false }),
          changeTheme,
        ],
      });
      onCleanup(() => view.destroy());
    });
  }
}
