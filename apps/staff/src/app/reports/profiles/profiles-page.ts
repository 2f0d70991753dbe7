import { ChangeDetectionStrategy, Component, inject } from '@angular/core';
import { MatButton } from '@angular/material/button';
import { Router, RouterLink } from '@angular/router';
import {
  Api,
  type Column,
  DataTable,
  Dialogs,
  Icon,
  listState,
  PageHeader,
  type RowAction,
  type RowOf,
} from '@carrel/web';
import {
  CsvProfileDeleteDocument,
  CsvProfileListDocument,
  type CsvProfileListQuery,
} from './generated/profiles';
import { SEPARATORS, USAGES } from './profile-fields';

type Profile = RowOf<CsvProfileListQuery>;

@Component({
  imports: [DataTable, Icon, MatButton, PageHeader, RouterLink],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <ui-page-header
      i18n-heading
      heading="CSV profiles"
      i18n-description
      description="The columns in which carts, lists, records and lost items are downloaded."
      [crumbs]="crumbs"
    >
      <a matButton="filled" routerLink="new"
        ><ui-icon name="add" /><ng-container i18n>New CSV profile</ng-container></a
      >
    </ui-page-header>
    <ui-data-table
      i18n-label
      label="CSV profiles"
      [list]="profiles"
      [columns]="columns"
      [rowLink]="linkOf"
      [rowActions]="rowActions"
    />
  `,
})
export default class ProfilesPage {
  private readonly api = inject(Api);
  private readonly dialogs = inject(Dialogs);
  private readonly router = inject(Router);

  protected readonly crumbs = [{ label: $localize`Tools`, link: '/tools' }];
  protected readonly profiles = listState(CsvProfileListDocument, {
    id: 'csv-profiles',
    sort: { field: 'NAME', direction: 'ASC' },
  });
  protected readonly linkOf = ({ id }: Profile): string => `/csv-profiles/${id}`;
  protected readonly columns: Column<Profile>[] = [
    { id: 'name', label: $localize`Name`, value: (it) => it.name, sortBy: 'NAME' },
    { id: 'description', label: $localize`Description`, value: (it) => it.description },
    {
      id: 'usage',
      label: $localize`Type and usage`,
      value: (it) => USAGES[it.usage],
      sortBy: 'USAGE',
    },
    { id: 'content', label: $localize`Columns`, value: (it) => it.content, isHidden: true },
    {
      id: 'separator',
      label: $localize`CSV separator`,
      value: (it) => SEPARATORS[it.csvSeparator],
    },
    {
      id: 'staffOnly',
      label: $localize`Staff only`,
      value: (it) => it.isStaffOnly || it.usage !== 'RECORDS',
    },
  ];
  protected readonly rowActions: RowAction<Profile>[] = [
    { label: $localize`Edit`, icon: 'edit', run: (it) => this.router.navigate([this.linkOf(it)]) },
    {
      label: $localize`Duplicate`,
      icon: 'contentCopy',
      run: ({ id }) => this.router.navigate(['/csv-profiles/new'], { queryParams: { copy: id } }),
    },
    { label: $localize`Delete`, icon: 'bin', run: (it) => this.delete(it) },
  ];

  private delete({ id, name }: Profile): Promise<boolean> {
    return this.dialogs.confirm({
      title: $localize`Delete ${name}?`,
      message: $localize`It leaves every Download menu, and commands that name it stop working.`,
      action: $localize`Delete`,
      isDestructive: true,
      run: () => this.api.mutate(CsvProfileDeleteDocument, { id }),
    });
  }
}
