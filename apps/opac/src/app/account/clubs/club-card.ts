import { ChangeDetectionStrategy, Component, inject, input } from '@angular/core';
import { Api } from '@carrel/web/start';
import { DayPipe } from '../../kit/dates';
import { Errors } from '../../kit/errors';
import { Sheet } from '../../kit/sheet';
import { Submission, submitted } from '../../kit/submission';
import { Toasts } from '../../kit/toasts';
import {
  OwnClubAnswerDocument,
  OwnClubEnrolDocument,
  type OwnClubFragment,
  OwnClubLeaveDocument,
} from './generated/clubs';

/** A club, with the means to enrol in it, to change one's answers and to leave. */
@Component({
  selector: 'opac-club-card',
  imports: [DayPipe, Errors, Sheet],
  changeDetection: ChangeDetectionStrategy.OnPush,
  templateUrl: './club-card.html',
})
export class ClubCard {
  readonly of = input.required<OwnClubFragment>();

  private readonly api = inject(Api);
  private readonly toasts = inject(Toasts);
  protected readonly answering = new Submission();
  protected readonly leaving = new Submission();

  protected answerTo(fieldId: string): string {
    return this.of().enrolment?.answers.find(({ field }) => field.id === fieldId)?.value ?? '';
  }

  protected async save(event: Event, sheet: Sheet): Promise<void> {
    const { club, enrolment } = this.of();
    const answers = Object.entries(submitted(event)).map(([fieldId, value]) => ({
      fieldId,
      value: value || null,
    }));
    const isSaved = await this.answering.run(() =>
      enrolment
        ? this.api.mutate(OwnClubAnswerDocument, { id: enrolment.id, answers })
        : this.api.mutate(OwnClubEnrolDocument, { clubId: club.id, answers }),
    );
    if (!isSaved) return;
    sheet.close();
    this.toasts.say(
      enrolment ? $localize`Your answers are saved.` : $localize`You are enrolled in ${club.name}.`,
    );
  }

  protected async leave(id: string, sheet: Sheet): Promise<void> {
    if (!(await this.leaving.run(() => this.api.mutate(OwnClubLeaveDocument, { id })))) return;
    sheet.close();
    this.toasts.say($localize`Your enrolment is cancelled.`);
  }
}
