import { ChangeDetectionStrategy, Component, input, output } from '@angular/core';
import { MatButton } from '@angular/material/button';
import { Cell, type Column, DataTable, listState, type RowOf } from '@carrel/web';
import { PickableRecordsDocument, type PickableRecordsQuery } from './generated/parts';

export type PickedRecord = RowOf<PickableRecordsQuery>;

/** The catalogue, with a button on each record. Looking there first keeps a title from getting two. */
@Component({
  selector: 'staff-title-picker',
  imports: [Cell, DataTable, MatButton],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <ui-data-table
      i18n-label
      label="Catalogue"
      i18n-searchLabel
      searchLabel="Title, author or ISBN"
      [list]="records"
      [columns]="columns"
    >
      <ng-template uiCell="pick" [of]="records" let-record>
        <button
          matButton
          type="button"
          [attr.aria-label]="verb() + ' ' + record.title"
          (click)="picked.emit(record)"
        >
          {{ verb() }}
        </button>
      </ng-template>
    </ui-data-table>
  `,
})
export class TitlePicker {
  readonly verb = input.required<string>();
  readonly picked = output<PickedRecord>();

  protected readonly records = listState(PickableRecordsDocument, { id: 'title-picker' });
  protected readonly columns: Column<PickedRecord>[] = [
    { id: 'title', label: $localize`Title`, value: (it) => it.title },
    { id: 'author', label: $localize`Author`, value: (it) => it.author },
    { id: 'publisher', label: $localize`Publisher`, value: (it) => it.publisher },
    { id: 'year', label: $localize`Year`, value: (it) => it.publicationYear?.toString() },
    { id: 'isbn', label: $localize`ISBN`, value: (it) => it.isbns[0], format: 'code' },
    { id: 'pick', label: $localize`Choose`, value: () => null },
  ];
}
