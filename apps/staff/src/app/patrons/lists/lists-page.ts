import { ChangeDetectionStrategy, Component, inject, signal } from '@angular/core';
import { MatButton } from '@angular/material/button';
import { type Column, DataTable, Icon, listState, PageHeader, type RowAction } from '@carrel/web';
import { type PatronListFieldsFragment as List, PatronListsDocument } from './generated/lists';
import { ListActions, LISTS_PATH } from './list-actions';

@Component({
  imports: [DataTable, Icon, MatButton, PageHeader],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <ui-page-header
      i18n-heading
      heading="Patron lists"
      i18n-description
      description="Groups of patrons to send to the bulk tools. A search or an import can be saved as one."
      [crumbs]="crumbs"
    >
      <button matButton="filled" (click)="actions.create()">
        <ui-icon name="add" />
        <ng-container i18n>New list</ng-container>
      </button>
    </ui-page-header>
    <ui-data-table
      i18n-label
      label="Patron lists"
      i18n-emptyText
      emptyText="You have no lists, and nobody has shared one."
      [list]="lists"
      [columns]="columns"
      [rowLink]="linkOf"
      [rowActions]="rowActions"
      [(selection)]="selected"
    >
      <button bulkAction matButton="outlined" (click)="delete(selected())" i18n>
        Delete selected lists
      </button>
    </ui-data-table>
  `,
})
export default class ListsPage {
  protected readonly actions = inject(ListActions);
  protected readonly crumbs = [{ label: $localize`Tools`, link: '/tools' }];
  protected readonly lists = listState(PatronListsDocument, {
    id: 'patron-lists',
    sort: { field: 'NAME', direction: 'ASC' },
  });
  protected readonly selected = signal<List[]>([]);
  protected readonly linkOf = ({ id }: List): string => `${LISTS_PATH}/${id}`;
  protected readonly columns: Column<List>[] = [
    { id: 'name', label: $localize`Name`, value: (it) => it.name, sortBy: 'NAME' },
    { id: 'owner', label: $localize`Owner`, value: (it) => it.owner?.name },
    { id: 'shared', label: $localize`Shared`, value: (it) => it.isShared, sortBy: 'IS_SHARED' },
    { id: 'patrons', label: $localize`Patrons`, value: (it) => it.patronCount, format: 'number' },
  ];
  protected readonly rowActions: RowAction<List>[] = [
    {
      label: $localize`Edit`,
      icon: 'edit',
      when: (it) => it.canManage,
      run: (it) => this.actions.edit(it),
    },
    {
      label: $localize`Delete`,
      icon: 'bin',
      when: (it) => it.canManage,
      run: (it) => this.delete([it]),
    },
  ];

  protected async delete(lists: List[]): Promise<void> {
    if (await this.actions.delete(lists)) this.selected.set([]);
  }
}
