import { ChangeDetectionStrategy, Component, input } from '@angular/core';
import { listState } from '@carrel/web';
import { LoansDocument } from './generated/loans';
import { LoanTable } from './loan-table';

@Component({
  selector: 'staff-patron-loans',
  imports: [LoanTable],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <h2 i18n>Open loans</h2>
    <staff-loan-table view="open" [list]="open" />
    @if (showsPast()) {
      <h2 i18n>Past loans</h2>
      <staff-loan-table view="past" [list]="past" />
    }
  `,
  styles: `
    h2 {
      margin-bottom: 8px;
    }
    staff-loan-table + h2 {
      margin-top: 24px;
    }
  `,
})
export class PatronLoans {
  readonly patronId = input.required<string>();
  readonly showsPast = input(false);

  protected readonly open = listState(LoansDocument, {
    id: 'open-loans',
    sort: { field: 'DUE_AT', direction: 'ASC' },
    variables: () => ({ filter: { patronId: { eq: this.patronId() }, isOpen: true } }),
  });
  protected readonly past = listState(LoansDocument, {
    id: 'past-loans',
    sort: { field: 'ENDED_AT', direction: 'DESC' },
    variables: () =>
      this.showsPast()
        ? { filter: { patronId: { eq: this.patronId() }, isOpen: false } }
        : undefined,
  });
}
