import { ChangeDetectionStrategy, Component, computed, signal } from '@angular/core';
import { listState, PageHeader, query } from '@carrel/web';
import { SERIALS_CRUMBS } from '../links';
import { VendorChoicesDocument } from '../parts/generated/parts';
import { lateRows, ProfileMenu } from '../parts/profile-menu';
import { IssueRowsDocument } from './generated/serials';
import type { Issue } from './issue-actions';
import { IssueTable } from './issue-table';

@Component({
  imports: [IssueTable, PageHeader, ProfileMenu],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <ui-page-header
      [heading]="heading()"
      i18n-description
      description="Receive what has come. Tick what is late, and claim it."
      [crumbs]="crumbs"
    >
      <staff-profile-menu usage="LATE_ISSUES" [label]="exportLabel()" [rows]="exported()" />
    </ui-page-header>
    <staff-issue-table
      [issues]="issues"
      [vendors]="vendors.data()?.vendors?.nodes ?? []"
      [selection]="selected()"
      (selectionChange)="selected.set($event ?? [])"
    />
  `,
})
export default class ExpectedPage {
  protected readonly crumbs = SERIALS_CRUMBS;
  protected readonly vendors = query(VendorChoicesDocument);
  protected readonly selected = signal<Issue[]>([]);
  protected readonly issues = listState(IssueRowsDocument, {
    id: 'expected-issues',
    urlPrefix: '',
    sort: { field: 'EXPECTED_ON', direction: 'ASC' },
    filters: ['vendor', 'due'],
    variables: ({ vendor, due }) => ({
      filter: {
        status: { eq: 'EXPECTED' as const },
        vendorId: vendor,
        isLate: due ? due === 'late' : undefined,
      },
    }),
  });
  protected readonly heading = computed(() =>
    this.issues.filters()['due'] === 'late' ? $localize`Late issues` : $localize`Expected issues`,
  );
  protected readonly exported = computed(() =>
    lateRows(this.selected(), this.issues.filters()['vendor']),
  );
  protected readonly exportLabel = computed(() =>
    this.selected().length > 0
      ? $localize`Export the ticked issues`
      : $localize`Export late issues`,
  );
}
