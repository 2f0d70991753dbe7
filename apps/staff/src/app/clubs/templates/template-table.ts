import { ChangeDetectionStrategy, Component, inject } from '@angular/core';
import {
  Api,
  type Column,
  DataTable,
  Dialogs,
  listState,
  type RowAction,
  type RowOf,
  Toasts,
} from '@carrel/web';
import { templateLink } from '../club-links';
import {
  ClubTemplateDeleteDocument,
  ClubTemplateRowsDocument,
  type ClubTemplateRowsQuery,
} from './generated/templates';

type Row = RowOf<ClubTemplateRowsQuery>;

@Component({
  selector: 'staff-club-template-table',
  imports: [DataTable],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <ui-data-table
      i18n-label
      label="Club templates"
      i18n-searchLabel
      searchLabel="Search templates"
      i18n-emptyText
      emptyText="A template says what to ask of each club and each member. Add the first."
      [list]="templates"
      [columns]="columns"
      [rowLink]="templateLink"
      [rowActions]="rowActions"
    />
  `,
})
export class TemplateTable {
  private readonly api = inject(Api);
  private readonly dialogs = inject(Dialogs);
  private readonly toasts = inject(Toasts);

  protected readonly templateLink = templateLink;
  protected readonly templates = listState(ClubTemplateRowsDocument, {
    id: 'club-templates',
    sort: { field: 'NAME', direction: 'ASC' },
  });
  protected readonly columns: Column<Row>[] = [
    { id: 'name', label: $localize`Name`, value: (it) => it.name, sortBy: 'NAME' },
    { id: 'description', label: $localize`Description`, value: (it) => it.description },
    { id: 'public', label: $localize`Public enrolment`, value: (it) => it.allowsPublicEnrolment },
    { id: 'email', label: $localize`E-mail required`, value: (it) => it.requiresEmail },
    {
      id: 'library',
      label: $localize`Library`,
      value: (it) => it.library?.name ?? $localize`Any`,
      sortBy: 'LIBRARY',
    },
    { id: 'clubs', label: $localize`Clubs`, value: (it) => it.clubCount, format: 'number' },
  ];
  protected readonly rowActions: RowAction<Row>[] = [
    { label: $localize`Delete`, icon: 'bin', run: (it) => this.delete(it) },
  ];

  private async delete({ id, name }: Row): Promise<void> {
    const isDeleted = await this.dialogs.confirm({
      title: $localize`Delete ${name}?`,
      message: $localize`Only a template on which no club is based can be deleted.`,
      action: $localize`Delete`,
      isDestructive: true,
      run: () => this.api.mutate(ClubTemplateDeleteDocument, { id }),
    });
    if (isDeleted) this.toasts.done($localize`Deleted.`);
  }
}
