import { ChangeDetectionStrategy, Component, inject, signal } from '@angular/core';
import { MatButton } from '@angular/material/button';
import { RouterLink } from '@angular/router';
import {
  Api,
  Cell,
  type Column,
  DataTable,
  ListFilter,
  listState,
  type RowAction,
  type RowOf,
  Toasts,
} from '@carrel/web';
import { libraryChoices } from '../libraries';
import { patronLink } from '../links';
import { LoanNotesMarkDocument, NotedLoansDocument, type NotedLoansQuery } from './generated/notes';

type NotedLoan = RowOf<NotedLoansQuery>;

const SEEN = $localize`Seen`;
const NOT_SEEN = $localize`Not seen`;

/** What patrons have written about their loans. */
@Component({
  imports: [Cell, DataTable, ListFilter, MatButton, RouterLink],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <ui-data-table
      i18n-label
      label="Notes on loans"
      i18n-searchLabel
      searchLabel="Title, barcode or card"
      i18n-emptyText
      emptyText="No patron has left a note. They can while AllowCheckoutNotes is on."
      [list]="loans"
      [columns]="columns"
      [rowActions]="rowActions"
      [(selection)]="selection"
    >
      <ui-list-filter name="status" i18n-label label="Status" [list]="loans" [choices]="statuses" />
      <ui-list-filter
        name="library"
        i18n-label
        label="Library"
        [list]="loans"
        [choices]="libraries()"
      />
      <button bulkAction matButton type="button" (click)="mark(selection(), true)" i18n>
        Mark as seen
      </button>
      <button bulkAction matButton type="button" (click)="mark(selection(), false)" i18n>
        Mark as not seen
      </button>
      <ng-template uiCell="patron" [of]="loans" let-loan>
        @if (loan.patron; as patron) {
          <a [routerLink]="patronLink(patron)">{{ patron.name }}</a>
        }
      </ng-template>
    </ui-data-table>
  `,
})
export default class NotesPage {
  private readonly api = inject(Api);
  private readonly toasts = inject(Toasts);

  protected readonly patronLink = patronLink;
  protected readonly libraries = libraryChoices();
  protected readonly statuses = [
    { value: 'unseen', label: NOT_SEEN },
    { value: 'seen', label: SEEN },
  ];
  protected readonly selection = signal<NotedLoan[]>([]);
  protected readonly loans = listState(NotedLoansDocument, {
    id: 'checkout-notes',
    urlPrefix: '',
    sort: { field: 'NOTED_AT', direction: 'DESC' },
    filters: ['status', 'library'],
    variables: ({ status, library }) => ({
      filter: {
        isSeen: status ? status === 'seen' : undefined,
        libraryCode: library ? { eq: library } : undefined,
      },
    }),
  });
  protected readonly columns: Column<NotedLoan>[] = [
    { id: 'note', label: $localize`Note`, value: (it) => it.patronNote?.text },
    { id: 'title', label: $localize`Title`, value: (it) => it.item?.record.title },
    { id: 'barcode', label: $localize`Barcode`, value: (it) => it.item?.barcode, format: 'code' },
    { id: 'patron', label: $localize`Patron`, value: (it) => it.patron?.name },
    { id: 'library', label: $localize`Library`, value: (it) => it.library.name },
    {
      id: 'writtenAt',
      label: $localize`Written`,
      value: (it) => it.patronNote?.writtenAt,
      format: 'dateTime',
      sortBy: 'NOTED_AT',
    },
    {
      id: 'endedAt',
      label: $localize`Returned`,
      value: (it) => it.endedAt,
      format: 'dateTime',
      isHidden: true,
    },
    {
      id: 'status',
      label: $localize`Status`,
      value: (it) => (it.patronNote?.isSeen ? SEEN : NOT_SEEN),
      sortBy: 'IS_SEEN',
    },
  ];
  protected readonly rowActions: RowAction<NotedLoan>[] = [
    {
      label: $localize`Mark as seen`,
      icon: 'visibility',
      when: (it) => !it.patronNote?.isSeen,
      run: (it) => this.mark([it], true),
    },
    {
      label: $localize`Mark as not seen`,
      icon: 'visibilityOff',
      when: (it) => Boolean(it.patronNote?.isSeen),
      run: (it) => this.mark([it], false),
    },
  ];

  protected async mark(loans: NotedLoan[], isSeen: boolean): Promise<void> {
    const outcome = await this.api.mutate(LoanNotesMarkDocument, {
      ids: loans.map(({ id }) => id),
      isSeen,
    });
    this.toasts.report(
      outcome,
      isSeen ? $localize`Marked as seen.` : $localize`Marked as not seen.`,
    );
    this.selection.set([]);
  }
}
