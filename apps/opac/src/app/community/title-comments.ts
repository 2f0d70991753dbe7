import {
  ChangeDetectionStrategy,
  Component,
  computed,
  inject,
  input,
  linkedSignal,
} from '@angular/core';
import { Api, type Outcome, query, Session } from '@carrel/web/start';
import { DayPipe } from '../kit/dates';
import { Errors } from '../kit/errors';
import { Sheet } from '../kit/sheet';
import { State } from '../kit/state';
import { Submission, submitted } from '../kit/submission';
import { Toasts } from '../kit/toasts';
import {
  OpacCommentDeleteDocument,
  OpacCommentSaveDocument,
  OpacTitleCommentsDocument,
} from './generated/community';
import { SignInFirst } from './sign-in-first';

const SHOWN_AT_FIRST = 10;
const MOST_SHOWN = 1000;

@Component({
  selector: 'opac-title-comments',
  imports: [DayPipe, Errors, Sheet, SignInFirst, State],
  changeDetection: ChangeDetectionStrategy.OnPush,
  templateUrl: './title-comments.html',
  styles: `
    .words {
      max-width: 70ch;
      white-space: pre-line;
    }
    .own {
      gap: 4px;
      padding: 12px 16px;
      border-radius: 12px;
      background: var(--page);
    }
  `,
})
export class TitleComments {
  readonly titleId = input.required<string>();

  private readonly api = inject(Api);
  private readonly toasts = inject(Toasts);
  private readonly limit = linkedSignal({
    source: this.titleId,
    computation: () => SHOWN_AT_FIRST,
  });
  protected readonly session = inject(Session);
  protected readonly submission = new Submission();
  protected readonly anonymous = $localize`A reader`;
  protected readonly answer = query(
    OpacTitleCommentsDocument,
    () => ({
      titleId: this.titleId(),
      isSignedIn: this.session.viewer() !== null,
      limit: this.limit(),
    }),
    { keepPrevious: true },
  );
  protected readonly own = computed(() => this.answer.data()?.viewerComment);
  protected readonly others = computed(
    () => this.answer.data()?.titleComments.nodes.filter(({ id }) => id !== this.own()?.id) ?? [],
  );
  protected readonly hasMore = computed(
    () => this.limit() < Math.min(MOST_SHOWN, this.answer.data()?.titleComments.totalCount ?? 0),
  );
  protected readonly verb = computed(() =>
    this.own() ? $localize`Edit your comment` : $localize`Write a comment`,
  );

  protected showMore(): void {
    this.limit.update((limit) => Math.min(MOST_SHOWN, limit * 3));
  }

  protected save(event: Event, sheet: Sheet): Promise<void> {
    const variables = { titleId: this.titleId(), text: submitted(event)['text'] };
    return this.send(
      () => this.api.mutate(OpacCommentSaveDocument, variables),
      sheet,
      $localize`Thank you for your comment.`,
    );
  }

  protected delete(sheet: Sheet): Promise<void> {
    const variables = { titleId: this.titleId() };
    return this.send(
      () => this.api.mutate(OpacCommentDeleteDocument, variables),
      sheet,
      $localize`Your comment was deleted.`,
    );
  }

  private async send(request: () => Promise<Outcome>, sheet: Sheet, done: string): Promise<void> {
    if (!(await this.submission.run(request))) return;
    sheet.close();
    this.toasts.say(done);
  }
}
