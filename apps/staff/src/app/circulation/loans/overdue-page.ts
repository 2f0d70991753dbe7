import { ChangeDetectionStrategy, Component } from '@angular/core';
import { ListFilter, listState } from '@carrel/web';
import { libraryChoices } from '../libraries';
import { LoansDocument } from './generated/loans';
import { LoanTable } from './loan-table';

@Component({
  imports: [ListFilter, LoanTable],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <staff-loan-table view="overdue" [list]="loans">
      <ui-list-filter
        name="library"
        i18n-label
        label="Library"
        [list]="loans"
        [choices]="libraries()"
      />
    </staff-loan-table>
  `,
})
export default class OverduePage {
  protected readonly libraries = libraryChoices();
  protected readonly loans = listState(LoansDocument, {
    id: 'overdue-loans',
    urlPrefix: '',
    sort: { field: 'DUE_AT', direction: 'ASC' },
    filters: ['library'],
    variables: ({ library }) => ({
      filter: { isOverdue: true, libraryCode: library ? { eq: library } : undefined },
    }),
  });
}
