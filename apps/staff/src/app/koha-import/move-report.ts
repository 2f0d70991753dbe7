import { DecimalPipe } from '@angular/common';
import { ChangeDetectionStrategy, Component, computed, input } from '@angular/core';
import {
  Cell,
  Chip,
  choicesOf,
  type Column,
  DataTable,
  ListFilter,
  listState,
  type RowOf,
  type Tone,
} from '@carrel/web';
import {
  KohaMoveProblemListDocument,
  type KohaMoveProblemListQuery,
  type MoveSummaryFragment,
} from './generated/koha-import';

type Problem = RowOf<KohaMoveProblemListQuery>;

const OUTCOMES: Record<Problem['outcome'], string> = {
  LEFT_OUT: $localize`Left out`,
  WILL_NOT_RUN: $localize`Will not run`,
  REPAIRED: $localize`Repaired`,
  KEPT: $localize`Kept`,
};

const TONES: Record<Problem['outcome'], Tone> = {
  LEFT_OUT: 'bad',
  WILL_NOT_RUN: 'warn',
  REPAIRED: 'good',
  KEPT: 'neutral',
};

@Component({
  selector: 'staff-move-report',
  imports: [Cell, Chip, DataTable, DecimalPipe, ListFilter],
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: { class: 'stack' },
  templateUrl: './move-report.html',
  styles: `
    .sides {
      display: grid;
      grid-template-columns: repeat(auto-fit, minmax(min(340px, 100%), 1fr));
      align-items: start;
      gap: 16px 40px;
    }
    .counts {
      border-collapse: collapse;
      font-variant-numeric: tabular-nums;
      tr {
        border-bottom: 1px solid var(--line);
      }
      th,
      td {
        padding: 3px 8px;
        text-align: end;
      }
      th:first-child {
        text-align: start;
      }
      tbody th {
        font-weight: normal;
      }
    }
    ul {
      margin: 0;
      padding-inline-start: 20px;
    }
  `,
})
export class MoveReport {
  readonly summary = input.required<MoveSummaryFragment>();

  protected readonly counts = computed(() =>
    this.summary().counts.filter(({ koha, carrel }) => koha + carrel > 0),
  );
  protected readonly outcomes = choicesOf(OUTCOMES);
  protected readonly labels = OUTCOMES;
  protected readonly tones = TONES;
  protected readonly problems = listState(KohaMoveProblemListDocument, {
    id: 'koha-move-problems',
    sort: { field: 'FOUND', direction: 'ASC' },
    filters: ['outcome'],
    variables: ({ outcome }) => ({
      filter: { outcome: outcome ? { eq: outcome as Problem['outcome'] } : undefined },
    }),
  });
  protected readonly columns: Column<Problem>[] = [
    { id: 'table', label: $localize`Koha's table`, value: (it) => it.table, sortBy: 'TABLE' },
    { id: 'row', label: $localize`Row`, value: (it) => it.row },
    { id: 'column', label: $localize`Column`, value: (it) => it.column },
    {
      id: 'outcome',
      label: $localize`Outcome`,
      value: (it) => OUTCOMES[it.outcome],
      sortBy: 'OUTCOME',
    },
    { id: 'message', label: $localize`Details`, value: (it) => it.message },
  ];
}
