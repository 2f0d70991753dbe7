import { ChangeDetectionStrategy, Component, inject, input, signal } from '@angular/core';
import { MatButton } from '@angular/material/button';
import { Router, RouterLink } from '@angular/router';
import {
  Api,
  type Column,
  DataTable,
  Icon,
  listState,
  PageHeader,
  PageState,
  query,
  type RowAction,
  type RowOf,
  Toasts,
} from '@carrel/web';
import { PatronHandover } from '../../patrons/choosing/patron-choice';
import { patronsWithIds } from '../../patrons/choosing/send-patrons';
import { crumbsTo } from '../card-words';
import { AddCards } from './add-cards';
import { CardBatchActions } from './card-batch-actions';
import {
  type CardBatchFieldsFragment,
  CardBatchPatronsDocument,
  type CardBatchPatronsQuery,
  CardBatchRemovePatronsDocument,
  OneCardBatchDocument,
} from './generated/card-batches';

type Member = RowOf<CardBatchPatronsQuery>;

@Component({
  imports: [AddCards, DataTable, Icon, MatButton, PageHeader, PageState, RouterLink],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    @let batch = answer.data()?.cardBatch;
    <ui-page-header
      [heading]="batch?.name ?? heading"
      i18n-description
      description="The cards print in the order in which their patrons were added."
      [crumbs]="crumbs"
    >
      @if (batch) {
        <button matButton="outlined" (click)="actions.rename(batch)" i18n>Rename</button>
        <button matButton="outlined" (click)="delete(batch)" i18n>Delete</button>
      }
      @if (batch?.patronCount) {
        <a matButton="filled" routerLink="/cards/print" [queryParams]="{ batches: id() }">
          <ui-icon name="print" />
          <ng-container i18n>Print the batch</ng-container>
        </a>
      }
    </ui-page-header>
    <ui-page-state [of]="answer" [empty]="!batch && missing">
      <div class="stack">
        <staff-add-cards [batchId]="id()" />
        <ui-data-table
          i18n-label
          label="Patrons in the batch"
          i18n-searchLabel
          searchLabel="Search the batch"
          i18n-emptyText
          emptyText="Nobody is in this batch yet."
          [list]="members"
          [columns]="columns"
          [rowLink]="linkOf"
          [rowActions]="rowActions"
          [(selection)]="selected"
        >
          <button bulkAction matButton="outlined" (click)="print(selected())" i18n>
            Print selected cards
          </button>
          <button bulkAction matButton="outlined" (click)="remove(selected())" i18n>
            Remove from the batch
          </button>
        </ui-data-table>
      </div>
    </ui-page-state>
  `,
})
export default class CardBatchPage {
  readonly id = input.required<string>();

  private readonly api = inject(Api);
  private readonly toasts = inject(Toasts);
  private readonly router = inject(Router);
  private readonly handover = inject(PatronHandover);

  protected readonly actions = inject(CardBatchActions);
  protected readonly heading = $localize`Card batch`;
  protected readonly missing = $localize`There is no such card batch.`;
  protected readonly crumbs = crumbsTo('batches');
  protected readonly answer = query(OneCardBatchDocument, () => ({ id: this.id() }));
  protected readonly members = listState(CardBatchPatronsDocument, {
    id: 'card-batch-patrons',
    sort: { field: 'NAME', direction: 'ASC' },
    variables: () => ({ id: this.id() }),
  });
  protected readonly selected = signal<Member[]>([]);
  protected readonly linkOf = ({ id }: Member): string => `/patrons/${id}`;
  protected readonly columns: Column<Member>[] = [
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
    { id: 'library', label: $localize`Library`, value: (it) => it.library.name },
    { id: 'expires', label: $localize`Expires`, value: (it) => it.expiresOn, format: 'date' },
    { id: 'photo', label: $localize`Photo`, value: (it) => Boolean(it.photoUrl) },
  ];
  protected readonly rowActions: RowAction<Member>[] = [
    { label: $localize`Print`, icon: 'print', run: (row) => this.print([row]) },
    { label: $localize`Remove`, icon: 'close', run: (row) => this.remove([row]) },
  ];

  protected print(rows: Member[]): Promise<boolean> {
    this.handover.give(patronsWithIds(rows));
    return this.router.navigate(['/cards/print']);
  }

  protected async remove(rows: Member[]): Promise<void> {
    const patronIds = rows.map(({ id }) => id);
    const answer = await this.api.mutate(CardBatchRemovePatronsDocument, {
      id: this.id(),
      patronIds,
    });
    if (this.toasts.report(answer, $localize`Removed from the batch: ${rows.length}.`))
      this.selected.update((all) => all.filter(({ id }) => !patronIds.includes(id)));
  }

  protected async delete(batch: CardBatchFieldsFragment): Promise<void> {
    if (await this.actions.delete(batch)) await this.router.navigate(['/cards/batches']);
  }
}
