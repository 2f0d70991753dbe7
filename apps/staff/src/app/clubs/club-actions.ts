import { inject, Injectable } from '@angular/core';
import { Router } from '@angular/router';
import { Api, Dialogs, type Failure, type Field, Toasts } from '@carrel/web';
import { libraryChoices } from '../circulation/libraries';
import { askBeforeLosingAnswers } from './answer-loss';
import { answerFields, answerValues, withAnswers } from './answers';
import { clubLink } from './club-links';
import {
  ClubCreateDocument,
  ClubDeleteDocument,
  type ClubQuestionFragment,
  ClubUpdateDocument,
  ViewedClubDocument,
} from './generated/clubs';

interface Named {
  id: string;
  name: string;
}

/** What a person does with a club, from the list or from its own page. Each page provides it. */
@Injectable()
export class ClubActions {
  private readonly api = inject(Api);
  private readonly dialogs = inject(Dialogs);
  private readonly router = inject(Router);
  private readonly toasts = inject(Toasts);
  private readonly libraries = libraryChoices();

  async add(template: Named & { clubFields: ClubQuestionFragment[] }): Promise<void> {
    let id: string | undefined;
    await this.dialogs.form({
      title: $localize`New club: ${template.name}`,
      fields: [...this.ownFields(), ...answerFields(template.clubFields)],
      save: async (values) => {
        const answer = await this.api.mutate(ClubCreateDocument, {
          templateId: template.id,
          input: withAnswers(values),
        });
        id = answer.club?.id;
        return answer;
      },
    });
    if (id) await this.router.navigateByUrl(clubLink({ id }));
  }

  async edit({ id }: Named): Promise<void> {
    const { club } = await this.api
      .fetch(ViewedClubDocument, { id })
      .catch(({ message }: Failure) => {
        this.toasts.failed(message);
        return { club: null };
      });
    if (!club) return;
    const isSaved = await this.dialogs.form({
      title: $localize`Edit ${club.name}`,
      fields: [...this.ownFields(), ...answerFields(club.template.clubFields, club.answers)],
      initial: { ...club, ...answerValues(club.answers) },
      save: (_, changes) =>
        this.api.mutate(ClubUpdateDocument, { id, input: withAnswers(changes) }),
    });
    if (isSaved) this.toasts.done($localize`Saved.`);
  }

  async delete({ id, name }: Named): Promise<boolean> {
    const isDeleted = await this.dialogs.confirm({
      title: $localize`Delete ${name}?`,
      message: $localize`This can't be undone. Holds that were placed for its members stay.`,
      action: $localize`Delete`,
      isDestructive: true,
      run: () =>
        askBeforeLosingAnswers(this.dialogs, (discardEnrolments) =>
          this.api.mutate(ClubDeleteDocument, { id, discardEnrolments }),
        ),
    });
    if (isDeleted) this.toasts.done($localize`Deleted.`);
    return isDeleted;
  }

  private ownFields(): Field[] {
    return [
      { name: 'name', label: $localize`Name`, isRequired: true, isWide: true },
      { name: 'description', label: $localize`Description`, kind: 'note' },
      { name: 'startsOn', label: $localize`Enrolment starts`, kind: 'date' },
      { name: 'endsOn', label: $localize`Enrolment ends`, kind: 'date' },
      {
        name: 'libraryCode',
        label: $localize`Library`,
        kind: 'choice',
        isWide: true,
        choices: this.libraries(),
        noneLabel: $localize`Any library`,
        hint: $localize`If you choose one, only its patrons can enrol.`,
      },
    ];
  }
}
