import {
  afterNextRender,
  ChangeDetectionStrategy,
  Component,
  DestroyRef,
  ElementRef,
  inject,
  input,
  output,
} from '@angular/core';
import { html } from '@codemirror/lang-html';
import { EditorView } from '@codemirror/view';
import { editorLook } from '../../../notices/writing/editor/editor-look';
import { minimalSetup } from 'codemirror';

// The stock colours are for a white page. These leave the marking to the console's own look.
const CONSOLE_COLOURS = EditorView.theme({
  '.cm-line span:not([class^=template])': { color: 'inherit' },
});

@Component({
  selector: 'staff-source-editor',
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: '',
  styles: `
    :host {
      display: grid;
      grid-template: minmax(0, 1fr) / minmax(0, 1fr);
      height: 320px;
      overflow: hidden;
      resize: vertical;
    }
  `,
})
export class SourceEditor {
  /** Read once. */
  readonly initial = input.required<string>();
  readonly edited = output<string>();

  constructor() {
    const parent = inject<ElementRef<HTMLElement>>(ElementRef).nativeElement;
    const listener = EditorView.updateListener.of(({ docChanged, state }) => {
      if (docChanged) this.edited.emit(state.doc.toString());
    });
    const extensions = [
      minimalSetup,
      html({ autoCloseTags: false }),
      editorLook($localize`HTML`),
      CONSOLE_COLOURS,
      listener,
    ];
    let view: EditorView | undefined;
    afterNextRender(() => (view = new EditorView({ parent, doc: this.initial(), extensions })));
    inject(DestroyRef).onDestroy(() => view?.destroy());
  }
}
