import { ChangeDetectionStrategy, Component, computed, inject, input, model } from '@angular/core';
import { MatButton } from '@angular/material/button';
import { RouterLink } from '@angular/router';
import {
  Cell,
  Chip,
  type Choice,
  choicesOf,
  type Column,
  DataTable,
  Dates,
  ListFilter,
  type ListState,
  type RowAction,
  Session,
  type Tone,
} from '@carrel/web';
import { basketLink, MANAGE_ORDERS, RECEIVE_ORDERS, recordLink } from '../links';
import { moneyFormatter } from '../parts/amounts';
import { type Line, LineActions } from './line-actions';

const STATUSES: Record<Line['status'], { label: string; tone: Tone }> = {
  NEW: { label: $localize`In the basket`, tone: 'neutral' },
  ORDERED: { label: $localize`Ordered`, tone: 'info' },
  PARTIAL: { label: $localize`Partly received`, tone: 'info' },
  COMPLETE: { label: $localize`Received`, tone: 'good' },
  CANCELLED: { label: $localize`Cancelled`, tone: 'neutral' },
};

const isAwaited = ({ status }: Line): boolean => status === 'ORDERED' || status === 'PARTIAL';

/** The lines of one basket or, given `vendors`, those of all baskets, with filters and claims. */
@Component({
  selector: 'staff-line-table',
  imports: [Cell, Chip, DataTable, ListFilter, MatButton, RouterLink],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <ui-data-table
      i18n-label
      label="Orders"
      [emptyText]="emptyText()"
      [list]="lines()"
      [columns]="columns()"
      [rowActions]="rowActions"
      [(selection)]="selection"
    >
      @if (vendors(); as choices) {
        <ui-list-filter
          name="vendor"
          i18n-label
          label="Vendor"
          [list]="lines()"
          [choices]="choices"
        />
      }
      @if (vendors()) {
        <ui-list-filter name="due" i18n-label label="Due" [list]="lines()" [choices]="timings" />
      }
      @if (mayReceive) {
        <button bulkAction matButton type="button" (click)="claim()" i18n>Claim</button>
      }
      <ng-template uiCell="title" [of]="lines()" let-line>
        @if (line.record) {
          <a [routerLink]="recordLink(line.record)">{{ line.title }}</a>
        } @else {
          {{ line.title }}
        }
      </ng-template>
      <ng-template uiCell="basket" [of]="lines()" let-line>
        <a [routerLink]="basketLink(line.basket)">{{ line.basket.name }}</a>
      </ng-template>
      <ng-template uiCell="status" [of]="lines()" let-line>
        <ui-chip [tone]="statusOf(line).tone">{{ statusOf(line).label }}</ui-chip>
      </ng-template>
    </ui-data-table>
  `,
})
export class LineTable {
  readonly lines = input.required<ListState<Line>>();
  readonly emptyText = input.required<string>();
  readonly vendors = input<Choice[]>();
  readonly selection = model<Line[]>();

  private readonly actions = inject(LineActions);
  private readonly dates = inject(Dates);
  private readonly money = moneyFormatter();
  private readonly mayManage = inject(Session).may(MANAGE_ORDERS);

  protected readonly mayReceive = inject(Session).may(RECEIVE_ORDERS);
  protected readonly recordLink = recordLink;
  protected readonly basketLink = basketLink;
  protected readonly timings = choicesOf({
    late: $localize`Late`,
    timely: $localize`Not yet late`,
  });

  protected readonly columns = computed((): Column<Line>[] => {
    const isOfBasket = !this.vendors();
    return [
      { id: 'title', label: $localize`Title`, value: (it) => it.title, sortBy: 'TITLE' },
      {
        id: 'number',
        label: $localize`No.`,
        value: (it) => it.id,
        format: 'code',
        sortBy: 'NUMBER',
      },
      {
        id: 'author',
        label: $localize`Author`,
        value: (it) => it.record?.author,
        isHidden: !isOfBasket,
      },
      {
        id: 'isbn',
        label: $localize`ISBN`,
        value: (it) => it.record?.isbns[0],
        format: 'code',
        isHidden: true,
      },
      {
        id: 'vendor',
        label: $localize`Vendor`,
        value: (it) => it.basket.vendor.name,
        isHidden: isOfBasket,
      },
      {
        id: 'basket',
        label: $localize`Basket`,
        value: (it) => it.basket.name,
        isHidden: isOfBasket,
      },
      { id: 'fund', label: $localize`Fund`, value: (it) => it.fund.name, isHidden: !isOfBasket },
      {
        id: 'expectedOn',
        label: $localize`Due`,
        value: (it) => it.basket.expectedOn,
        format: 'date',
        isHidden: isOfBasket,
      },
      { id: 'status', label: $localize`Status`, value: (it) => this.statusOf(it).label },
      { id: 'quantity', label: $localize`Copies`, value: (it) => it.quantity, format: 'number' },
      {
        id: 'received',
        label: $localize`Received`,
        value: (it) => it.quantityReceived,
        format: 'number',
      },
      {
        id: 'price',
        label: $localize`Price`,
        value: (it) => this.money(it.price),
        format: 'number',
        sortBy: 'PRICE',
        isHidden: !isOfBasket,
      },
      {
        id: 'paid',
        label: $localize`Paid for each`,
        value: (it) => [...new Set(it.receipts.map(({ price }) => this.money(price)))].join(', '),
        format: 'number',
        isHidden: !isOfBasket,
      },
      {
        id: 'claims',
        label: $localize`Claimed`,
        value: (it) => it.claimedOn.map((day) => this.dates.day(day)).join(', '),
        isHidden: isOfBasket,
      },
      {
        id: 'invoices',
        label: $localize`Invoices`,
        value: (it) => it.receipts.flatMap((receipt) => receipt.invoiceNumber ?? []).join(', '),
        isHidden: true,
      },
      {
        id: 'note',
        label: $localize`Notes`,
        value: (it) => [it.staffNote, it.cancellationReason].filter(Boolean).join('; '),
        isHidden: true,
      },
    ];
  });

  protected readonly rowActions: RowAction<Line>[] = [
    {
      label: $localize`Receive`,
      icon: 'checkIn',
      when: (it) => this.mayReceive && isAwaited(it),
      run: (it) => this.actions.receive(it),
    },
    {
      label: $localize`Take back the last receipt of`,
      icon: 'undo',
      when: (it) => this.mayReceive && it.receipts.length > 0,
      run: (it) => this.actions.undoReceipt(it),
    },
    {
      label: $localize`Edit`,
      icon: 'edit',
      when: (it) => this.mayManage && (it.status === 'NEW' || isAwaited(it)),
      run: (it) => this.actions.edit(it),
    },
    {
      label: $localize`Cancel`,
      icon: 'block',
      when: (it) => this.mayManage && isAwaited(it),
      run: (it) => this.actions.cancel(it),
    },
    {
      label: $localize`Delete`,
      icon: 'bin',
      when: (it) => this.mayManage && it.status === 'NEW',
      run: (it) => this.actions.delete(it),
    },
  ];

  protected statusOf(line: Line): { label: string; tone: Tone } {
    return isAwaited(line) && (line.basket.expectedOn ?? '') < this.dates.today()
      ? { label: $localize`Late`, tone: 'warn' }
      : STATUSES[line.status];
  }

  protected async claim(): Promise<void> {
    if (await this.actions.claim(this.selection() ?? [])) this.selection.set([]);
  }
}
