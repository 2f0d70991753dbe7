import { ChangeDetectionStrategy, Component, computed, inject, input } from '@angular/core';
import { MatButton } from '@angular/material/button';
import { RouterLink } from '@angular/router';
import { Dates, Icon, listState, PageHeader, PageState, query, Session } from '@carrel/web';
import { recordLink, SERIALS_CRUMBS } from '../links';
import { type Fact, Facts } from '../parts/facts';
import {
  IssueRowsDocument,
  type SubscriptionValuesFragment,
  ViewedSubscriptionDocument,
} from './generated/serials';
import { IssueActions } from './issue-actions';
import { IssueTable } from './issue-table';
import { FREQUENCIES, SubscriptionActions } from './subscription-actions';

@Component({
  imports: [Facts, Icon, IssueTable, MatButton, PageHeader, PageState, RouterLink],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    @let subscription = answer.data()?.serialSubscription;
    <ui-page-header [heading]="heading()" [crumbs]="crumbs">
      @if (subscription) {
        <a matButton [routerLink]="recordLink(subscription.record)"
          ><ui-icon name="menuBook" /> <ng-container i18n>Record</ng-container></a
        >
        @if (session.may('serials.delete_subscription')) {
          <button matButton (click)="actions.delete(subscription)">
            <ui-icon name="bin" /> <ng-container i18n>Delete</ng-container>
          </button>
        }
        @if (session.may('serials.edit_subscription')) {
          <button matButton (click)="actions.edit(subscription)">
            <ui-icon name="edit" /> <ng-container i18n>Edit</ng-container>
          </button>
        }
      }
    </ui-page-header>
    <ui-page-state [of]="answer" [empty]="!subscription && missing">
      @if (subscription) {
        <div class="stack">
          <staff-facts [of]="factsOf(subscription)" />
          <div class="row spread">
            <h2 i18n>Issues</h2>
            @if (session.may('serials.receive_serials')) {
              <button matButton="outlined" (click)="issueActions.add(subscription.id)">
                <ui-icon name="add" /> <ng-container i18n>Extra issue</ng-container>
              </button>
            }
          </div>
          <staff-issue-table [issues]="issues" />
        </div>
      }
    </ui-page-state>
  `,
})
export default class SubscriptionPage {
  readonly id = input.required<string>();

  private readonly dates = inject(Dates);

  protected readonly session = inject(Session);
  protected readonly actions = inject(SubscriptionActions);
  protected readonly issueActions = inject(IssueActions);
  protected readonly crumbs = SERIALS_CRUMBS;
  protected readonly recordLink = recordLink;
  protected readonly missing = $localize`There is no such subscription.`;
  protected readonly answer = query(ViewedSubscriptionDocument, () => ({ id: this.id() }));
  protected readonly heading = computed(
    () => this.answer.data()?.serialSubscription?.record.title ?? $localize`Subscription`,
  );
  protected readonly issues = listState(IssueRowsDocument, {
    id: 'subscription-issues',
    sort: { field: 'EXPECTED_ON', direction: 'DESC' },
    variables: () => ({ filter: { subscriptionId: { eq: this.id() } } }),
  });

  protected factsOf({
    vendor,
    library,
    frequency,
    endsOn,
    graceDays,
    callNumber,
    isClosed,
    note,
  }: SubscriptionValuesFragment): Fact[] {
    return [
      [$localize`Status`, isClosed ? $localize`Closed` : null],
      [$localize`Vendor`, vendor?.name],
      [$localize`Library`, library.name],
      [$localize`Frequency`, FREQUENCIES[frequency]],
      [$localize`Days until an issue is late`, String(graceDays)],
      [$localize`Ends`, endsOn && this.dates.day(endsOn)],
      [$localize`Call number`, callNumber],
      [$localize`Note`, note],
    ];
  }
}
