import { ChangeDetectionStrategy, Component, inject, input } from '@angular/core';
import { MatButton } from '@angular/material/button';
import {
  Api,
  Cell,
  Chip,
  type Column,
  DataTable,
  Dates,
  Dialogs,
  listState,
  type RowAction,
  type RowOf,
  Toasts,
} from '@carrel/web';
import { answerFields, answerValues, withAnswers } from './answers';
import {
  ClubEnrolmentCancelDocument,
  ClubEnrolmentCreateDocument,
  ClubEnrolmentUpdateDocument,
  PatronClubsDocument,
  type PatronClubsQuery,
} from './generated/clubs';

type Row = RowOf<PatronClubsQuery>;

/** The clubs that a patron is in, and those that are open to them. */
@Component({
  selector: 'staff-patron-clubs',
  imports: [Cell, Chip, DataTable, MatButton],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <ui-data-table
      i18n-label
      label="Clubs"
      i18n-searchLabel
      searchLabel="Find a club"
      i18n-emptyText
      emptyText="No club is open to this patron."
      [list]="clubs"
      [columns]="columns"
      [rowKey]="keyOf"
      [rowActions]="rowActions"
    >
      <ng-template uiCell="status" [of]="clubs" let-row>
        @if (row.enrolment) {
          <ui-chip tone="good">{{ statusOf(row) }}</ui-chip>
        } @else if (row.blocks.length > 0) {
          <span class="muted">{{ statusOf(row) }}</span>
        } @else {
          <button
            matButton="outlined"
            [attr.aria-label]="enrolLabel(row)"
            (click)="enrol(row)"
            i18n
          >
            Enrol
          </button>
        }
      </ng-template>
    </ui-data-table>
  `,
})
export class PatronClubs {
  readonly patronId = input.required<string>();

  private readonly api = inject(Api);
  private readonly dialogs = inject(Dialogs);
  private readonly toasts = inject(Toasts);
  private readonly dates = inject(Dates);

  protected readonly clubs = listState(PatronClubsDocument, {
    id: 'patron-clubs',
    variables: () => ({ patronId: this.patronId() }),
  });
  protected readonly keyOf = ({ club }: Row): string => club.id;
  protected readonly enrolLabel = ({ club }: Row): string => $localize`Enrol in ${club.name}`;
  protected readonly columns: Column<Row>[] = [
    { id: 'name', label: $localize`Club`, value: (it) => it.club.name },
    { id: 'status', label: $localize`Enrolment`, value: (it) => this.statusOf(it) },
    { id: 'description', label: $localize`Description`, value: (it) => it.club.description },
    {
      id: 'answers',
      label: $localize`Answers`,
      value: (it) =>
        it.enrolment?.answers.map(({ field, label }) => `${field.name}: ${label}`).join(' · '),
    },
  ];
  protected readonly rowActions: RowAction<Row>[] = [
    {
      label: $localize`Modify enrolment`,
      icon: 'edit',
      when: ({ club, enrolment }) => Boolean(enrolment) && club.template.enrolmentFields.length > 0,
      run: (it) => this.modify(it),
    },
    {
      label: $localize`Cancel enrolment`,
      icon: 'personRemove',
      when: ({ enrolment }) => Boolean(enrolment),
      run: (it) => this.cancel(it),
    },
  ];

  protected statusOf({ enrolment, blocks }: Row): string {
    if (enrolment)
      return $localize`Enrolled ${this.dates.day(this.dates.local(enrolment.enrolledAt).day)}`;
    return blocks.map(({ message }) => message).join(' ') || $localize`Not enrolled`;
  }

  protected async enrol({ club }: Row): Promise<void> {
    const whom = { clubId: club.id, patronId: this.patronId() };
    const fields = answerFields(club.template.enrolmentFields);
    const isEnrolled =
      fields.length === 0
        ? this.toasts.report(await this.api.mutate(ClubEnrolmentCreateDocument, whom))
        : await this.dialogs.form({
            title: $localize`Enrol in ${club.name}`,
            fields,
            action: $localize`Finish enrolment`,
            save: (values) =>
              this.api.mutate(ClubEnrolmentCreateDocument, { ...whom, ...withAnswers(values) }),
          });
    if (isEnrolled) this.toasts.done($localize`Enrolled in ${club.name}.`);
  }

  private async modify({ club, enrolment }: Row): Promise<void> {
    if (!enrolment) return;
    const isSaved = await this.dialogs.form({
      title: $localize`Enrolment in ${club.name}`,
      fields: answerFields(club.template.enrolmentFields, enrolment.answers),
      initial: answerValues(enrolment.answers),
      save: (_, changes) =>
        this.api.mutate(ClubEnrolmentUpdateDocument, { id: enrolment.id, ...withAnswers(changes) }),
    });
    if (isSaved) this.toasts.done($localize`Saved.`);
  }

  private async cancel({ club, enrolment }: Row): Promise<void> {
    if (!enrolment) return;
    const isCancelled = await this.dialogs.confirm({
      title: $localize`Cancel the enrolment in ${club.name}?`,
      message: $localize`Holds that were placed for the club stay.`,
      action: $localize`Cancel enrolment`,
      cancel: $localize`Keep it`,
      isDestructive: true,
      run: () => this.api.mutate(ClubEnrolmentCancelDocument, { id: enrolment.id }),
    });
    if (isCancelled) this.toasts.done($localize`The enrolment is cancelled.`);
  }
}
