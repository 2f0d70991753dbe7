import { ChangeDetectionStrategy, Component, inject, signal } from '@angular/core';
import { MatButton } from '@angular/material/button';
import { RouterLink } from '@angular/router';
import {
  Api,
  type Column,
  DataTable,
  Dialogs,
  type Field,
  Icon,
  listState,
  PageHeader,
  type RowAction,
  type RowOf,
  Toasts,
} from '@carrel/web';
import { TOOLS_CRUMBS } from '../crumbs';
import {
  QuoteCreateDocument,
  type QuoteInput,
  QuoteRowsDocument,
  type QuoteRowsQuery,
  QuotesDeleteDocument,
  QuoteUpdateDocument,
} from './generated/quotes';

type Row = RowOf<QuoteRowsQuery>;

const FIELDS: Field[] = [
  { name: 'source', label: $localize`Source`, isRequired: true, isWide: true },
  { name: 'text', label: $localize`Text`, kind: 'note', isRequired: true },
];

@Component({
  imports: [DataTable, Icon, MatButton, PageHeader, RouterLink],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <ui-page-header
      i18n-heading
      heading="Quotes"
      i18n-description
      description="One a day is shown on the home pages that the preference QuoteOfTheDay names."
      [crumbs]="crumbs"
    >
      <a matButton="outlined" routerLink="import"
        ><ui-icon name="uploadFile" /> <ng-container i18n>Import quotes</ng-container></a
      >
      <button matButton="filled" (click)="edit()">
        <ui-icon name="add" /> <ng-container i18n>New quote</ng-container>
      </button>
    </ui-page-header>
    <ui-data-table
      i18n-label
      label="Quotes"
      [list]="quotes"
      [columns]="columns"
      [rowActions]="rowActions"
      [(selection)]="selected"
    >
      <button bulkAction matButton (click)="delete(selected())" i18n>Delete selected</button>
    </ui-data-table>
  `,
})
export default class QuotesPage {
  private readonly api = inject(Api);
  private readonly dialogs = inject(Dialogs);
  private readonly toasts = inject(Toasts);

  protected readonly crumbs = TOOLS_CRUMBS;
  protected readonly selected = signal<Row[] | undefined>([]);
  protected readonly quotes = listState(QuoteRowsDocument, {
    id: 'quotes',
    sort: { field: 'ADDED', direction: 'DESC' },
  });
  protected readonly columns: Column<Row>[] = [
    { id: 'source', label: $localize`Source`, value: (it) => it.source, sortBy: 'SOURCE' },
    { id: 'text', label: $localize`Text`, value: (it) => it.text, sortBy: 'TEXT' },
    {
      id: 'shownOn',
      label: $localize`Last shown`,
      value: (it) => it.shownOn,
      format: 'date',
      sortBy: 'SHOWN_ON',
    },
  ];
  protected readonly rowActions: RowAction<Row>[] = [
    { label: $localize`Edit`, icon: 'edit', run: (it) => this.edit(it) },
    { label: $localize`Delete`, icon: 'bin', run: (it) => this.delete([it]) },
  ];

  protected async edit(quote?: Row): Promise<void> {
    const isSaved = await this.dialogs.form<QuoteInput>({
      title: quote ? $localize`Edit the quote` : $localize`New quote`,
      fields: FIELDS,
      initial: quote,
      save: (input) =>
        quote
          ? this.api.mutate(QuoteUpdateDocument, { id: quote.id, input })
          : this.api.mutate(QuoteCreateDocument, { input }),
    });
    if (isSaved) this.toasts.done($localize`Saved.`);
  }

  protected async delete(rows: Row[] = []): Promise<void> {
    const isDeleted = await this.dialogs.confirm({
      title:
        rows.length === 1
          ? $localize`Delete the quote from ${rows[0].source}?`
          : $localize`Delete ${rows.length} quotes?`,
      message: $localize`This can't be undone.`,
      action: $localize`Delete`,
      isDestructive: true,
      run: () => this.api.mutate(QuotesDeleteDocument, { ids: rows.map(({ id }) => id) }),
    });
    if (!isDeleted) return;
    this.selected.set([]);
    this.toasts.done($localize`Deleted.`);
  }
}
