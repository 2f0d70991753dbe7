import { ChangeDetectionStrategy, Component, computed, input, signal } from '@angular/core';
import { type Column, DataTable, listState, type RowOf, type TitleSelection } from '@carrel/web';
import { recordLink } from '../../../catalog/catalog-links';
import { type BulkAction, BulkActions, onEachRow } from '../bulk-actions';
import { CollectButtons } from './collect-buttons';
import { SelectedRecordRowsDocument, type SelectedRecordRowsQuery } from './generated/lists';

type Row = RowOf<SelectedRecordRowsQuery>;

const COLUMNS: Column<Row>[] = [
  { id: 'title', label: $localize`Title`, value: (it) => it.title, sortBy: 'TITLE' },
  { id: 'author', label: $localize`Author`, value: (it) => it.author, sortBy: 'AUTHOR' },
  {
    id: 'year',
    label: $localize`Year`,
    value: (it) => it.publicationYear?.toString(),
    sortBy: 'PUBLICATION_YEAR',
  },
  {
    id: 'callNumber',
    label: $localize`Call number`,
    value: (it) => it.items.find(({ callNumber }) => callNumber)?.callNumber,
  },
];

/** The records of a cart or a list. */
@Component({
  selector: 'staff-selected-records',
  imports: [BulkActions, CollectButtons, DataTable],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <ui-data-table
      i18n-label
      label="Records"
      i18n-searchLabel
      searchLabel="Title or author"
      i18n-emptyText
      emptyText="There is nothing here. Choose records in the catalogue, and add them."
      [list]="records"
      [columns]="columns"
      [rowLink]="recordLink"
      [rowActions]="rowActions()"
      [(selection)]="selected"
    >
      <staff-collect-buttons bulkAction [records]="selected()" />
      <staff-bulk-actions bulkAction [actions]="actions()" [(rows)]="selected" />
    </ui-data-table>
  `,
})
export class SelectedRecords {
  readonly selection = input.required<TitleSelection>();
  /** Null if the viewer can't take records off. */
  readonly remove = input.required<BulkAction<Row>['run'] | null>();

  protected readonly columns = COLUMNS;
  protected readonly recordLink = recordLink;
  protected readonly selected = signal<Row[] | undefined>([]);
  protected readonly records = listState(SelectedRecordRowsDocument, {
    id: 'titles',
    sort: { field: 'TITLE', direction: 'ASC' },
    variables: () => ({ selection: this.selection() }),
  });
  protected readonly actions = computed((): BulkAction<Row>[] => {
    const run = this.remove();
    return run ? [{ label: $localize`Remove`, icon: 'bin', run }] : [];
  });
  protected readonly rowActions = computed(() => onEachRow(this.actions()));
}
