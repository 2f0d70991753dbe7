import { ChangeDetectionStrategy, Component, inject } from '@angular/core';
import { MatButton } from '@angular/material/button';
import {
  choicesOf,
  type Column,
  DataTable,
  Icon,
  ListFilter,
  listState,
  PageHeader,
  type RowOf,
} from '@carrel/web';
import { CATALOG_CRUMBS } from '../../../catalog/catalog-links';
import { Block } from '../../publishing/reading/block';
import { Collecting, LISTS_LINK } from './collecting';
import { TitleListRowsDocument, type TitleListRowsQuery } from './generated/lists';

type Row = RowOf<TitleListRowsQuery>;

const COLUMNS: Column<Row>[] = [
  { id: 'name', label: $localize`Name`, value: (it) => it.name, sortBy: 'NAME' },
  { id: 'size', label: $localize`Titles`, value: (it) => it.size, format: 'number' },
  { id: 'isPublic', label: $localize`Public`, value: (it) => it.isPublic },
  { id: 'isOwn', label: $localize`Yours`, value: (it) => it.isOwn },
  {
    id: 'updatedAt',
    label: $localize`Changed`,
    value: (it) => it.updatedAt,
    format: 'dateTime',
    sortBy: 'UPDATED_AT',
  },
];

@Component({
  imports: [Block, DataTable, Icon, ListFilter, MatButton, PageHeader],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <ui-page-header
      i18n-heading
      heading="Lists"
      i18n-description
      description="Your own lists of titles, and everyone's public ones."
      [crumbs]="crumbs"
    >
      <button matButton="filled" (click)="collecting.newList()">
        <ui-icon name="add" /><ng-container i18n>New list</ng-container>
      </button>
    </ui-page-header>
    <ui-data-table i18n-label label="Lists" [list]="lists" [columns]="columns" [rowLink]="linkOf">
      <ui-list-filter name="owner" i18n-label label="Owner" [list]="lists" [choices]="owners" />
    </ui-data-table>
    <staff-block location="StaffListsHome" />
  `,
})
export default class ListsPage {
  protected readonly collecting = inject(Collecting);
  protected readonly crumbs = CATALOG_CRUMBS;
  protected readonly columns = COLUMNS;
  protected readonly owners = choicesOf({
    me: $localize`Yours`,
    others: $localize`Other people's`,
  });
  protected readonly linkOf = ({ id }: Row): string => `${LISTS_LINK}/${id}`;
  protected readonly lists = listState(TitleListRowsDocument, {
    id: 'title-lists',
    sort: { field: 'NAME', direction: 'ASC' },
    filters: ['owner'],
    variables: ({ owner }) => ({ filter: { isOwn: owner ? owner === 'me' : undefined } }),
  });
}
