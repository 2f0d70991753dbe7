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
  ListFilter,
  type ListState,
  type RowAction,
  Session,
  type Tone,
} from '@carrel/web';
import { subscriptionLink } from '../links';
import { type Issue, IssueActions } from './issue-actions';

function statusOf({ status, isLate, claimCount }: Issue): { label: string; tone: Tone } {
  if (status === 'ARRIVED') return { label: $localize`Received`, tone: 'good' };
  if (status === 'MISSING') return { label: $localize`Missing`, tone: 'bad' };
  if (claimCount > 0) return { label: $localize`Claimed`, tone: 'info' };
  return isLate
    ? { label: $localize`Late`, tone: 'warn' }
    : { label: $localize`Expected`, tone: 'neutral' };
}

/** The issues of one subscription or, given `vendors`, those of all, with filters. */
@Component({
  selector: 'staff-issue-table',
  imports: [Cell, Chip, DataTable, ListFilter, MatButton, RouterLink],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <ui-data-table
      i18n-label
      label="Issues"
      i18n-emptyText
      emptyText="No issue is expected."
      [list]="issues()"
      [columns]="columns()"
      [rowActions]="rowActions"
      [(selection)]="selection"
    >
      @if (vendors(); as choices) {
        <ui-list-filter
          name="vendor"
          i18n-label
          label="Vendor"
          [list]="issues()"
          [choices]="choices"
        />
      }
      @if (vendors()) {
        <ui-list-filter name="due" i18n-label label="Due" [list]="issues()" [choices]="timings" />
      }
      @if (mayClaim) {
        <button bulkAction matButton type="button" (click)="claim()" i18n>Claim</button>
      }
      <ng-template uiCell="title" [of]="issues()" let-issue>
        <a [routerLink]="link(issue.subscription)">{{ issue.subscription.record.title }}</a>
      </ng-template>
      <ng-template uiCell="status" [of]="issues()" let-issue>
        <ui-chip [tone]="statusOf(issue).tone">{{ statusOf(issue).label }}</ui-chip>
      </ng-template>
    </ui-data-table>
  `,
})
export class IssueTable {
  readonly issues = input.required<ListState<Issue>>();
  readonly vendors = input<Choice[]>();
  readonly selection = model<Issue[]>();

  private readonly actions = inject(IssueActions);
  private readonly session = inject(Session);

  protected readonly mayClaim = this.session.may('serials.claim_serials');
  protected readonly link = subscriptionLink;
  protected readonly statusOf = statusOf;
  protected readonly timings = choicesOf({
    late: $localize`Late`,
    timely: $localize`Not yet late`,
  });

  protected readonly columns = computed((): Column<Issue>[] => {
    const isOfOne = !this.vendors();
    return [
      { id: 'label', label: $localize`Issue`, value: (it) => it.label },
      {
        id: 'title',
        label: $localize`Title`,
        value: (it) => it.subscription.record.title,
        isHidden: isOfOne,
      },
      {
        id: 'vendor',
        label: $localize`Vendor`,
        value: (it) => it.subscription.vendor?.name,
        isHidden: isOfOne,
      },
      {
        id: 'library',
        label: $localize`Library`,
        value: (it) => it.subscription.library.name,
        isHidden: isOfOne,
      },
      {
        id: 'expectedOn',
        label: $localize`Date`,
        value: (it) => it.expectedOn,
        format: 'date',
        sortBy: 'EXPECTED_ON',
      },
      { id: 'status', label: $localize`Status`, value: (it) => statusOf(it).label },
      {
        id: 'receivedOn',
        label: $localize`Received`,
        value: (it) => it.receivedOn,
        format: 'date',
        sortBy: 'RECEIVED_ON',
        isHidden: !isOfOne,
      },
      {
        id: 'barcode',
        label: $localize`Barcode`,
        value: (it) => it.item?.barcode,
        format: 'code',
        isHidden: !isOfOne,
      },
      {
        id: 'claimedOn',
        label: $localize`Last claimed`,
        value: (it) => it.claimedOn,
        format: 'date',
        sortBy: 'CLAIMED_ON',
      },
      {
        id: 'claims',
        label: $localize`Claims`,
        value: (it) => it.claimCount,
        format: 'number',
        isHidden: true,
      },
      { id: 'note', label: $localize`Note`, value: (it) => it.note, isHidden: !isOfOne },
    ];
  });

  protected readonly rowActions: RowAction<Issue>[] = this.session.may('serials.receive_serials')
    ? [
        {
          label: $localize`Receive`,
          icon: 'checkIn',
          when: (it) => it.status !== 'ARRIVED',
          run: (it) => this.actions.receive(it),
        },
        {
          label: $localize`Mark as missing`,
          icon: 'searchOff',
          when: (it) => it.status === 'EXPECTED',
          run: (it) => this.actions.giveUp(it),
        },
        {
          label: $localize`Expect again`,
          icon: 'undo',
          when: (it) => it.status !== 'EXPECTED',
          run: (it) => this.actions.expectAgain(it),
        },
        { label: $localize`Edit`, icon: 'edit', run: (it) => this.actions.edit(it) },
        {
          label: $localize`Delete`,
          icon: 'bin',
          when: (it) => it.status !== 'ARRIVED',
          run: (it) => this.actions.delete(it),
        },
      ]
    : [];

  protected async claim(): Promise<void> {
    if (await this.actions.claim(this.selection() ?? [])) this.selection.set([]);
  }
}
