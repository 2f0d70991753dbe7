import { ChangeDetectionStrategy, Component, computed, input } from '@angular/core';
import { MatCheckbox } from '@angular/material/checkbox';
import { type Column, DataTable, listState, type RowOf } from '@carrel/web';
import { patronLink } from '../circulation/links';
import { ClubEnrolmentsDocument, type ClubEnrolmentsQuery } from './generated/clubs';

type Row = RowOf<ClubEnrolmentsQuery>;

const PATRON_COLUMNS: Column<Row>[] = [
  { id: 'name', label: $localize`Name`, value: (it) => it.patron?.name, sortBy: 'NAME' },
  {
    id: 'cardNumber',
    label: $localize`Card number`,
    value: (it) => it.patron?.cardNumber,
    format: 'code',
    sortBy: 'CARD_NUMBER',
  },
  { id: 'library', label: $localize`Home library`, value: (it) => it.patron?.library.name },
  { id: 'email', label: $localize`E-mail`, value: (it) => it.patron?.email, isHidden: true },
  {
    id: 'enrolledAt',
    label: $localize`Enrolled`,
    value: (it) => it.enrolledAt,
    format: 'dateTime',
    sortBy: 'ENROLLED_AT',
  },
];

const CANCELLED: Column<Row> = {
  id: 'cancelledAt',
  label: $localize`Cancelled`,
  value: (it) => it.cancelledAt,
  format: 'dateTime',
};

/** A club's members, with a column for each enrolment field. */
@Component({
  selector: 'staff-enrolment-table',
  imports: [DataTable, MatCheckbox],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <ui-data-table
      i18n-label
      label="Enrolments"
      i18n-searchLabel
      searchLabel="Name or card number"
      i18n-emptyText
      emptyText="Nobody is enrolled. Enrol a patron from the Clubs tab of their page."
      [list]="enrolments"
      [columns]="columns()"
      [rowLink]="linkOf"
    >
      <mat-checkbox
        [checked]="showsCancelled()"
        (change)="enrolments.set({ cancelled: $event.checked ? 'too' : null })"
        i18n
        >Include cancelled</mat-checkbox
      >
    </ui-data-table>
  `,
})
export class EnrolmentTable {
  readonly clubId = input.required<string>();
  readonly questions = input.required<{ id: string; name: string }[]>();

  protected readonly enrolments = listState(ClubEnrolmentsDocument, {
    id: 'club-enrolments',
    sort: { field: 'NAME', direction: 'ASC' },
    filters: ['cancelled'],
    variables: ({ cancelled }) => ({
      clubId: this.clubId(),
      filter: cancelled ? {} : { isCancelled: false },
    }),
  });
  protected readonly showsCancelled = computed(() =>
    Boolean(this.enrolments.filters()['cancelled']),
  );
  protected readonly linkOf = ({ patron }: Row): string | null =>
    patron ? patronLink(patron) : null;
  protected readonly columns = computed((): Column<Row>[] => [
    ...PATRON_COLUMNS,
    ...(this.showsCancelled() ? [CANCELLED] : []),
    ...this.questions().map(({ id, name }) => ({
      id: `answer${id}`,
      label: name,
      value: ({ answers }: Row) => answers.find(({ field }) => field.id === id)?.label,
    })),
  ]);
}
