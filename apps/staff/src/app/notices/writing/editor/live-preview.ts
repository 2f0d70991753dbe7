import { computed, type Signal, signal } from '@angular/core';
import { toObservable, toSignal } from '@angular/core/rxjs-interop';
import { query, type QueryState } from '@carrel/web';
import { debounceTime } from 'rxjs';
import type { LineProblem } from './code-editor';
import {
  type EditedNoticeFragment,
  NoticePreviewDocument,
  type NoticePreviewQuery,
  type TemplateProblemFragment,
} from './generated/editor';
import type { TemplateDraft } from './template-draft';

export type Problem = LineProblem & TemplateProblemFragment;

const TYPING_PAUSE_MS = 300;

/** The server's rendering of a draft, asked for again at each pause in the typing. */
export class LivePreview {
  readonly cardNumber = signal<string | null>(null);
  readonly barcode = signal<string | null>(null);

  readonly answer: QueryState<NoticePreviewQuery>;
  readonly preview = computed(() => this.answer.data()?.noticePreview.preview);
  readonly refusals = computed(() => this.answer.data()?.noticePreview.userErrors ?? []);
  readonly problems = computed<Problem[]>(() => [
    ...(this.preview()?.errors ?? []).map((each) => ({ ...each, severity: 'error' as const })),
    ...(this.preview()?.warnings ?? []).map((each) => ({ ...each, severity: 'warning' as const })),
  ]);

  constructor(notice: Signal<EditedNoticeFragment>, draft: Signal<TemplateDraft>) {
    const typed = computed(() => ({ draft: draft(), text: draft().text() }));
    const settled = toSignal(toObservable(typed).pipe(debounceTime(TYPING_PAUSE_MS)));
    const variables = computed(() => {
      const { module, code, library } = notice();
      const paused = settled();
      // Another tab is shown at once.
      const { text } = paused?.draft === draft() ? paused : typed();
      const subjects = {
        libraryCode: library?.code,
        cardNumber: this.cardNumber(),
        barcode: this.barcode(),
      };
      return { input: { module, code, transport: draft().transport, ...text, ...subjects } };
    });
    this.answer = query(NoticePreviewDocument, variables, { keepPrevious: true });
  }
}
