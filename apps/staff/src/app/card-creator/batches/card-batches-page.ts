import { ChangeDetectionStrategy, Component, inject, signal } from '@angular/core';
import { MatButton } from '@angular/material/button';
import { Router } from '@angular/router';
import { type Column, DataTable, Icon, listState, type RowAction } from '@carrel/web';
import { CardBatchActions } from './card-batch-actions';
import {
  CardBatchesDocument,
  type CardBatchFieldsFragment as Batch,
} from './generated/card-batches';

@Component({
  imports: [DataTable, Icon, MatButton],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <ui-data-table
      i18n-label
      label="Card batches"
      i18n-emptyText
      emptyText="A batch gathers the patrons whose cards are printed together."
      [list]="batches"
      [columns]="columns"
      [rowLink]="linkOf"
      [rowActions]="rowActions"
      [(selection)]="selected"
    >
      <button matButton="outlined" type="button" (click)="actions.create()">
        <ui-icon name="add" />
        <ng-container i18n>New batch</ng-container>
      </button>
      <button bulkAction matButton="outlined" (click)="print(selected())" i18n>
        Print selected batches
      </button>
    </ui-data-table>
  `,
})
export default class CardBatchesPage {
  private readonly router = inject(Router);

  protected readonly actions = inject(CardBatchActions);
  protected readonly batches = listState(CardBatchesDocument, {
    id: 'card-batches',
    sort: { field: 'CREATED_AT', direction: 'DESC' },
  });
  protected readonly selected = signal<Batch[]>([]);
  protected readonly linkOf = ({ id }: Batch): string => `/cards/batches/${id}`;
  protected readonly columns: Column<Batch>[] = [
    { id: 'name', label: $localize`Name`, value: (it) => it.name, sortBy: 'NAME' },
    {
      id: 'made',
      label: $localize`Made`,
      value: (it) => it.createdAt,
      format: 'dateTime',
      sortBy: 'CREATED_AT',
    },
    { id: 'patrons', label: $localize`Patrons`, value: (it) => it.patronCount, format: 'number' },
  ];
  protected readonly rowActions: RowAction<Batch>[] = [
    { label: $localize`Print`, icon: 'print', run: (batch) => this.print([batch]) },
    { label: $localize`Rename`, icon: 'edit', run: (batch) => this.actions.rename(batch) },
    {
      label: $localize`Delete`,
      icon: 'bin',
      run: async (batch) => (await this.actions.delete(batch)) && this.selected.set([]),
    },
  ];

  protected print(batches: Batch[]): Promise<boolean> {
    return this.router.navigate(['/cards/print'], {
      queryParams: { batches: batches.map(({ id }) => id).join() },
    });
  }
}
