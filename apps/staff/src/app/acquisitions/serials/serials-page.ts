import { ChangeDetectionStrategy, Component, inject } from '@angular/core';
import { MatButton } from '@angular/material/button';
import { RouterLink } from '@angular/router';
import {
  Cell,
  Chip,
  type Column,
  DataTable,
  Dates,
  Icon,
  listState,
  PageHeader,
  query,
  Session,
  type Tone,
} from '@carrel/web';
import { Block } from '../../content/publishing/reading/block';
import { subscriptionLink } from '../links';
import {
  LateIssueCountDocument,
  SubscriptionRowsDocument,
  type SubscriptionValuesFragment as Subscription,
} from './generated/serials';
import { FREQUENCIES } from './subscription-actions';

@Component({
  imports: [Block, Cell, Chip, DataTable, Icon, MatButton, PageHeader, RouterLink],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <ui-page-header
      i18n-heading
      heading="Serials"
      i18n-description
      description="The magazines and newspapers that the library takes."
    >
      @if (mayAdd) {
        <a matButton="filled" routerLink="new"
          ><ui-icon name="add" /> <ng-container i18n>New subscription</ng-container></a
        >
      }
    </ui-page-header>
    <div class="stack">
      <nav class="row" i18n-aria-label aria-label="Serials">
        <a matButton="outlined" routerLink="issues"
          ><ui-icon name="localShipping" /> <ng-container i18n>Expected issues</ng-container></a
        >
        <a matButton="outlined" routerLink="issues" [queryParams]="{ due: 'late' }">
          <ui-icon name="schedule" /> <ng-container i18n>Late issues</ng-container>&ngsp;
          @if (late.data()?.serialIssues?.totalCount; as count) {
            <ui-chip tone="warn">{{ count }}</ui-chip>
          }
        </a>
        <a matButton="outlined" routerLink="/acquisitions/vendors"
          ><ui-icon name="sell" /> <ng-container i18n>Vendors</ng-container></a
        >
      </nav>
      <ui-data-table
        i18n-label
        label="Subscriptions"
        i18n-emptyText
        emptyText="There are no subscriptions yet."
        [list]="subscriptions"
        [columns]="columns"
        [rowLink]="link"
      >
        <ng-template uiCell="status" [of]="subscriptions" let-row>
          <ui-chip [tone]="statusOf(row).tone">{{ statusOf(row).label }}</ui-chip>
        </ng-template>
      </ui-data-table>
    </div>
    <staff-block location="StaffSerialsHome" />
  `,
})
export default class SerialsPage {
  private readonly dates = inject(Dates);

  protected readonly mayAdd = inject(Session).may('serials.create_subscription');
  protected readonly link = subscriptionLink;
  protected readonly late = query(LateIssueCountDocument);
  protected readonly subscriptions = listState(SubscriptionRowsDocument, { id: 'subscriptions' });
  protected readonly columns: Column<Subscription>[] = [
    { id: 'title', label: $localize`Title`, value: (it) => it.record.title },
    { id: 'frequency', label: $localize`Frequency`, value: (it) => FREQUENCIES[it.frequency] },
    { id: 'vendor', label: $localize`Vendor`, value: (it) => it.vendor?.name },
    { id: 'library', label: $localize`Library`, value: (it) => it.library.name, sortBy: 'LIBRARY' },
    {
      id: 'endsOn',
      label: $localize`Ends`,
      value: (it) => it.endsOn,
      format: 'date',
      sortBy: 'ENDS_ON',
    },
    { id: 'status', label: $localize`Status`, value: (it) => this.statusOf(it).label },
  ];

  protected statusOf({ isClosed, endsOn }: Subscription): { label: string; tone: Tone } {
    if (isClosed) return { label: $localize`Closed`, tone: 'neutral' };
    return endsOn && endsOn < this.dates.today()
      ? { label: $localize`Ended`, tone: 'warn' }
      : { label: $localize`Running`, tone: 'good' };
  }
}
