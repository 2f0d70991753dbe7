import {
  ChangeDetectionStrategy,
  Component,
  DestroyRef,
  effect,
  ElementRef,
  inject,
  input,
  output,
  untracked,
} from '@angular/core';
import { type Diagnostic, lintGutter, setDiagnostics } from '@codemirror/lint';
import { Annotation, Compartment, EditorState, type Extension } from '@codemirror/state';
import { EditorView } from '@codemirror/view';
import { minimalSetup } from 'codemirror';
import { editorLook } from './editor-look';

export interface LineProblem {
  severity: 'error' | 'warning';
  line: number | null;
  message: string;
}

const FROM_OUTSIDE = Annotation.define<true>();

/** A text box with line numbers and marks for problems. Tab leaves it, as it does any other field. */
@Component({
  selector: 'staff-code-editor',
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: '',
  styles: `
    :host {
      display: grid;
      grid-template: minmax(0, 1fr) / minmax(0, 1fr);
      height: clamp(280px, 100vh - 520px, 720px);
      overflow: hidden;
      resize: vertical;
      border: 1px solid var(--mat-sys-outline);
      border-radius: 8px;
    }
    :host(:focus-within) {
      outline: 2px solid var(--accent);
      outline-offset: -1px;
    }
  `,
})
export class CodeEditor {
  readonly label = input.required<string>();
  /** Whose text it is. A new owner gets a new history of changes to undo. */
  readonly owner = input.required<unknown>();
  readonly value = input.required<string>();
  readonly problems = input.required<LineProblem[]>();
  /** For a text that is no template. */
  readonly language = input<Extension>([]);
  readonly edited = output<string>();

  private readonly languageSlot = new Compartment();
  private readonly view = new EditorView({
    parent: inject<ElementRef<HTMLElement>>(ElementRef).nativeElement,
  });

  constructor() {
    effect(() => {
      this.owner();
      untracked(() => this.view.setState(this.stateOf(this.value())));
    });
    effect(() => {
      const { doc } = this.view.state;
      if (this.value() === doc.toString()) return;
      const changes = { from: 0, to: doc.length, insert: this.value() };
      this.view.dispatch({ changes, annotations: FROM_OUTSIDE.of(true) });
    });
    effect(() => this.view.dispatch(setDiagnostics(this.view.state, this.diagnostics())));
    effect(() => this.view.dispatch({ effects: this.languageSlot.reconfigure(this.language()) }));
    inject(DestroyRef).onDestroy(() => this.view.destroy());
  }

  insert(text: string): void {
    this.view.dispatch({ ...this.view.state.replaceSelection(text), scrollIntoView: true });
    this.view.focus();
  }

  goToLine(line: number): void {
    const { doc } = this.view.state;
    const anchor = doc.line(Math.min(line, doc.lines)).from;
    this.view.dispatch({ selection: { anchor }, scrollIntoView: true });
    this.view.focus();
  }

  private stateOf(doc: string): EditorState {
    const listener = EditorView.updateListener.of(({ docChanged, state, transactions }) => {
      if (docChanged && !transactions.some((each) => each.annotation(FROM_OUTSIDE)))
        this.edited.emit(state.doc.toString());
    });
    return EditorState.create({
      doc,
      extensions: [
        minimalSetup,
        lintGutter(),
        editorLook(this.label()),
        this.languageSlot.of(this.language()),
        listener,
      ],
    });
  }

  private diagnostics(): Diagnostic[] {
    const { doc } = this.view.state;
    return this.problems().flatMap(({ severity, line, message }) => {
      if (!line) return [];
      const { from, to } = doc.line(Math.min(line, doc.lines));
      return [{ from, to, severity, message }];
    });
  }
}
