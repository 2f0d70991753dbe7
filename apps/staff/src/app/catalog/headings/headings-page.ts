import { ChangeDetectionStrategy, Component, computed, input } from '@angular/core';
import { MatTabsModule } from '@angular/material/tabs';
import { RouterLink } from '@angular/router';
import { type Column, DataTable, listState, PageHeader, type RowOf } from '@carrel/web';
import { Block } from '../../content/publishing/reading/block';
import { CATALOG_CRUMBS } from '../catalog-links';
import { HeadingRowsDocument, type HeadingRowsQuery } from './generated/headings';

type Row = RowOf<HeadingRowsQuery>;

const COLUMNS: Column<Row>[] = [
  { id: 'text', label: $localize`Heading`, value: (it) => it.text, sortBy: 'TEXT' },
  {
    id: 'recordCount',
    label: $localize`Records`,
    value: (it) => it.recordCount,
    format: 'number',
    sortBy: 'RECORD_COUNT',
  },
];

@Component({
  imports: [Block, DataTable, MatTabsModule, PageHeader, RouterLink],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <ui-page-header
      i18n-heading
      heading="Headings"
      i18n-description
      description="The authors and subjects that the catalogue's records name."
      [crumbs]="crumbs"
    />
    <nav mat-tab-nav-bar mat-stretch-tabs="false" [tabPanel]="panel">
      <a mat-tab-link [active]="kind() === 'AUTHOR'" [routerLink]="[]" i18n>Authors</a>
      <a
        mat-tab-link
        [active]="kind() === 'SUBJECT'"
        [routerLink]="[]"
        [queryParams]="{ show: 'subject' }"
        i18n
        >Subjects</a
      >
    </nav>
    <mat-tab-nav-panel #panel>
      <ui-data-table
        i18n-label
        label="Headings"
        i18n-searchLabel
        searchLabel="Begins with"
        i18n-emptyText
        emptyText="No record has such a heading yet."
        [list]="headings"
        [columns]="columns"
        [rowLink]="rowLink"
      />
    </mat-tab-nav-panel>
    <staff-block location="StaffAuthoritiesHome" />
  `,
  styles: `
    mat-tab-nav-panel {
      display: block;
      margin-top: 16px;
    }
  `,
})
export default class HeadingsPage {
  readonly show = input<string>();

  protected readonly crumbs = CATALOG_CRUMBS;
  protected readonly columns = COLUMNS;
  protected readonly kind = computed((): Row['kind'] =>
    this.show() === 'subject' ? 'SUBJECT' : 'AUTHOR',
  );
  protected readonly rowLink = ({ kind, id }: Row): string =>
    `/catalog/headings/${kind.toLowerCase()}/${id}`;
  protected readonly headings = listState(HeadingRowsDocument, {
    id: 'headings',
    sort: { field: 'TEXT', direction: 'ASC' },
    variables: () => ({ kind: this.kind() }),
  });
}
