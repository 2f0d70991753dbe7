import { ChangeDetectionStrategy, Component, inject } from '@angular/core';
import { MatButton } from '@angular/material/button';
import { type Column, DataTable, Icon, listState, PageHeader, type RowAction } from '@carrel/web';
import { CollectionActions, COLLECTIONS_PATH } from './collection-actions';
import {
  type CollectionFieldsFragment as Collection,
  RotatingCollectionsDocument,
} from './generated/collections';

@Component({
  imports: [DataTable, Icon, MatButton, PageHeader],
  providers: [CollectionActions],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <ui-page-header
      i18n-heading
      heading="Rotating collections"
      i18n-description
      description="Items that move from library to library together."
      [crumbs]="crumbs"
    >
      <button matButton="filled" (click)="actions.add()">
        <ui-icon name="add" />
        <ng-container i18n>New collection</ng-container>
      </button>
    </ui-page-header>
    <ui-data-table
      i18n-label
      label="Rotating collections"
      [list]="collections"
      [columns]="columns"
      [rowLink]="linkOf"
      [rowActions]="rowActions"
    />
  `,
})
export default class CollectionsPage {
  protected readonly actions = inject(CollectionActions);
  protected readonly crumbs = [{ label: $localize`Tools`, link: '/tools' }];
  protected readonly collections = listState(RotatingCollectionsDocument, {
    id: 'rotating-collections',
    sort: { field: 'TITLE', direction: 'ASC' },
  });
  protected readonly linkOf = ({ id }: Collection): string => `${COLLECTIONS_PATH}/${id}`;
  protected readonly columns: Column<Collection>[] = [
    { id: 'title', label: $localize`Title`, value: (it) => it.title, sortBy: 'TITLE' },
    { id: 'description', label: $localize`Description`, value: (it) => it.description },
    { id: 'library', label: $localize`Now at`, value: (it) => it.library?.name, sortBy: 'LIBRARY' },
    { id: 'items', label: $localize`Items`, value: (it) => it.itemCount, format: 'number' },
  ];
  protected readonly rowActions: RowAction<Collection>[] = [
    { label: $localize`Transfer`, icon: 'localShipping', run: (it) => this.actions.transfer(it) },
    { label: $localize`Edit`, icon: 'edit', run: (it) => this.actions.edit(it) },
    { label: $localize`Delete`, icon: 'bin', run: (it) => this.actions.delete(it) },
  ];
}
