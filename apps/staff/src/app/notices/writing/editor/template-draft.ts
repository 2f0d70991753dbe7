import { computed, type Signal, signal } from '@angular/core';
import type { Transport } from '../generated/notices';
import type { SavedTemplateFragment as Saved } from './generated/editor';

export type TemplateText = Pick<Saved, 'syntax' | 'isHtml' | 'subject' | 'body'>;

interface Edit {
  text: TemplateText;
  /** The version from which the editing started. */
  baseVersion: number | null;
  /** It has been saved, and stands in until the server's copy arrives. */
  isSaved: boolean;
}

const BLANK: TemplateText = { syntax: 'HANDLEBARS', isHtml: false, subject: '', body: '' };

export function textOf({ syntax, isHtml, subject, body }: TemplateText): TemplateText {
  return { syntax, isHtml, subject, body };
}

const isSame = (a: TemplateText, b: TemplateText): boolean =>
  JSON.stringify(textOf(a)) === JSON.stringify(textOf(b));

/** One of a notice's templates as it is being edited. It outlives a change of tab. */
export class TemplateDraft {
  private readonly edit = signal<Edit | null>(null);
  private readonly current = computed(() => {
    const edit = this.edit();
    const hasArrived = edit?.isSaved && (this.saved()?.version ?? 0) >= (edit.baseVersion ?? 0);
    return hasArrived ? null : edit;
  });

  readonly text = computed(() => this.current()?.text ?? textOf(this.saved() ?? BLANK), {
    equal: isSame,
  });
  readonly baseVersion = computed(() => {
    const edit = this.current();
    return edit ? edit.baseVersion : (this.saved()?.version ?? null);
  });
  readonly isDirty = computed(
    () => this.current()?.isSaved === false && !isSame(this.text(), this.saved() ?? BLANK),
  );
  /** Someone else has saved since the editing started. */
  readonly isOutdated = computed(
    () => this.isDirty() && (this.saved()?.version ?? 0) > (this.baseVersion() ?? 0),
  );

  constructor(
    readonly transport: Transport,
    readonly language: string,
    readonly saved: Signal<Saved | undefined>,
  ) {}

  change(changes: Partial<TemplateText>): void {
    const text = { ...this.text(), ...changes };
    this.edit.set({ text, baseVersion: this.baseVersion(), isSaved: false });
  }

  /** What was typed while the save was under way stays unsaved. */
  wasSaved(sent: TemplateText, version: number): void {
    this.edit.set({ text: this.text(), baseVersion: version, isSaved: isSame(sent, this.text()) });
  }

  discard(): void {
    this.edit.set(null);
  }
}
