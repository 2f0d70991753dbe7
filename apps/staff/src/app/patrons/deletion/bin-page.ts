import { ChangeDetectionStrategy, Component, computed, inject, signal } from '@angular/core';
import { MatButton } from '@angular/material/button';
import { Router } from '@angular/router';
import {
  addDays,
  Api,
  type Choice,
  type Column,
  DataTable,
  Dates,
  Dialogs,
  listState,
  PageHeader,
  query,
  type RowAction,
  type RowOf,
  Toasts,
} from '@carrel/web';
import type { PreviewStart } from '@carrel/web/batch';
import {
  PatronFilterChoicesDocument,
  type PatronFilterChoicesQuery,
} from '../list/generated/patron-list';
import {
  DeletedPatronsDocument,
  type DeletedPatronsQuery,
  PatronErasurePreviewDocument,
  PatronRestorationPreviewDocument,
} from './generated/deletion';

type Row = RowOf<DeletedPatronsQuery>;

/** A category or library that has been deleted since is left with its code. */
const nameOf = (code: string, choices: Choice[] = []): string =>
  choices.find(({ value }) => value === code)?.label ?? code;

const columnsWith = (choices?: PatronFilterChoicesQuery): Column<Row>[] => [
  {
    id: 'name',
    label: $localize`Name`,
    value: (it) => [it.surname, it.firstName].filter(Boolean).join(', '),
    sortBy: 'NAME',
  },
  {
    id: 'card',
    label: $localize`Card`,
    value: (it) => it.cardNumber,
    format: 'code',
    sortBy: 'CARD_NUMBER',
  },
  {
    id: 'category',
    label: $localize`Category`,
    value: (it) => nameOf(it.categoryCode, choices?.patronCategories.nodes),
  },
  {
    id: 'library',
    label: $localize`Library`,
    value: (it) => nameOf(it.libraryCode, choices?.libraries.nodes),
  },
  {
    id: 'deletedAt',
    label: $localize`Deleted`,
    value: (it) => it.deletedAt,
    format: 'dateTime',
    sortBy: 'DELETED_AT',
  },
  { id: 'batch', label: $localize`Batch`, value: (it) => it.batchId },
  { id: 'id', label: $localize`Number`, value: (it) => it.id, isHidden: true },
];

@Component({
  imports: [DataTable, MatButton, PageHeader],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <ui-page-header
      i18n-heading
      heading="Bin"
      i18n-description
      description="Deleted patrons stay here, whole, until they are restored or erased."
      [crumbs]="crumbs"
    >
      <button matButton="outlined" (click)="eraseOlder()" i18n>Erase by date…</button>
    </ui-page-header>
    <ui-data-table
      i18n-label
      label="Deleted patrons"
      i18n-searchLabel
      searchLabel="Surname, first name or card"
      i18n-emptyText
      emptyText="The bin is empty."
      [list]="patrons"
      [columns]="columns()"
      [rowActions]="rowActions"
      [(selection)]="selected"
    >
      <button bulkAction matButton="outlined" (click)="restore(selected())" i18n>Restore…</button>
      <button bulkAction matButton="outlined" (click)="erase(selected())" i18n>
        Erase for good…
      </button>
    </ui-data-table>
  `,
})
export default class BinPage {
  private readonly api = inject(Api);
  private readonly dates = inject(Dates);
  private readonly dialogs = inject(Dialogs);
  private readonly router = inject(Router);
  private readonly toasts = inject(Toasts);

  protected readonly crumbs = [
    { label: $localize`Tools`, link: '/tools' },
    { label: $localize`Delete patrons`, link: '/patrons/delete' },
  ];
  protected readonly patrons = listState(DeletedPatronsDocument, {
    id: 'deleted-patrons',
    sort: { field: 'DELETED_AT', direction: 'DESC' },
  });
  protected readonly selected = signal<Row[]>([]);
  private readonly choices = query(PatronFilterChoicesDocument).data;
  protected readonly columns = computed(() => columnsWith(this.choices()));
  protected readonly rowActions: RowAction<Row>[] = [
    { label: $localize`Restore`, icon: 'restoreFromTrash', run: (row) => this.restore([row]) },
  ];

  protected async restore(rows: Row[]): Promise<void> {
    const input = { ids: rows.map(({ id }) => id) };
    await this.open(
      await this.api.mutate(PatronRestorationPreviewDocument, { input }, { refresh: false }),
    );
  }

  protected async erase(rows: Row[]): Promise<void> {
    const input = { ids: rows.map(({ id }) => id) };
    await this.open(
      await this.api.mutate(PatronErasurePreviewDocument, { input }, { refresh: false }),
    );
  }

  protected async eraseOlder(): Promise<void> {
    let started: PreviewStart | undefined;
    const isStarted = await this.dialogs.form<{ deletedBefore: string }>({
      title: $localize`Erase by date`,
      message: $localize`You see a preview first. Tomorrow's date takes everyone in the bin.`,
      fields: [
        { name: 'deletedBefore', label: $localize`Deleted before`, kind: 'date', isRequired: true },
      ],
      initial: { deletedBefore: addDays(this.dates.today(), -30) },
      action: $localize`Preview`,
      save: async (input) =>
        (started = await this.api.mutate(
          PatronErasurePreviewDocument,
          { input },
          { refresh: false },
        )),
    });
    if (isStarted && started) await this.open(started);
  }

  private async open(answer: PreviewStart): Promise<void> {
    if (this.toasts.report(answer)) await this.router.navigate(['/batches', answer.batch?.id]);
  }
}
