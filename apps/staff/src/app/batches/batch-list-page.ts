import { DecimalPipe } from '@angular/common';
import { ChangeDetectionStrategy, Component, effect, inject } from '@angular/core';
import { MatButton } from '@angular/material/button';
import { MatProgressBar } from '@angular/material/progress-bar';
import { Router, RouterLink } from '@angular/router';
import {
  Cell,
  Chip,
  choicesOf,
  type Column,
  DataTable,
  DayTimePipe,
  Icon,
  ListFilter,
  listState,
  PageHeader,
  type RowOf,
} from '@carrel/web';
import { BatchActions, BatchWording, isRunning, STATE_LABELS, statusOf } from '@carrel/web/batch';
import { BatchListDocument, type BatchListQuery } from './generated/batch-list';

type Row = RowOf<BatchListQuery>;

const RELOAD_MS = 1500;

@Component({
  imports: [
    Cell,
    Chip,
    DataTable,
    DayTimePipe,
    DecimalPipe,
    Icon,
    ListFilter,
    MatButton,
    MatProgressBar,
    PageHeader,
    RouterLink,
  ],
  changeDetection: ChangeDetectionStrategy.OnPush,
  templateUrl: './batch-list-page.html',
  styles: `
    .name {
      min-width: 11rem;
      overflow-wrap: anywhere;
    }
    .name a:not(:hover) {
      text-decoration: none;
    }
    .name p {
      font-weight: 400;
    }
    .tallies {
      gap: 4px;
      min-width: 11rem;
    }
    mat-progress-bar {
      max-width: 11rem;
      margin-bottom: 4px;
    }
  `,
})
export default class BatchListPage {
  private readonly actions = inject(BatchActions);
  private readonly router = inject(Router);

  protected readonly wording = inject(BatchWording);
  protected readonly batches = listState(BatchListDocument, {
    id: 'batches',
    urlPrefix: '',
    sort: { field: 'CREATED_AT', direction: 'DESC' },
    filters: ['state'],
    variables: ({ state }) => ({
      filter: state && state in STATE_LABELS ? { state: { eq: state as Row['state'] } } : undefined,
    }),
  });
  protected readonly states = choicesOf(STATE_LABELS);
  protected readonly isRunning = isRunning;
  protected readonly statusOf = statusOf;
  protected readonly linkOf = ({ id }: Row): string => `/batches/${id}`;

  protected readonly columns: Column<Row>[] = [
    { id: 'name', label: $localize`Batch`, value: (it) => it.name, sortBy: 'NAME' },
    { id: 'id', label: $localize`Number`, value: (it) => it.id, isHidden: true },
    { id: 'tool', label: $localize`Tool`, value: (it) => it.title, isHidden: true },
    { id: 'state', label: $localize`State`, value: (it) => statusOf(it).label, sortBy: 'STATE' },
    {
      id: 'outcomes',
      label: $localize`Outcomes`,
      value: (it) =>
        this.wording
          .tallies(it)
          .map(({ text }) => text)
          .join('; '),
    },
    { id: 'actor', label: $localize`By`, value: (it) => it.actorName, sortBy: 'ACTOR_NAME' },
    {
      id: 'createdAt',
      label: $localize`Started`,
      value: (it) => it.createdAt,
      format: 'dateTime',
      sortBy: 'CREATED_AT',
    },
    {
      id: 'finishedAt',
      label: $localize`Ended`,
      value: (it) => it.finishedAt,
      format: 'dateTime',
      isHidden: true,
    },
    {
      id: 'undo',
      label: $localize`Undo`,
      value: (it) => (it.canUndo ? it.undoableUntil : null),
      format: 'dateTime',
    },
  ];

  constructor() {
    // One request serves every running batch on the page, and outlasts a restart of the server.
    effect((onCleanup) => {
      if (this.batches.isLoading() || !this.batches.data()?.nodes.some(isRunning)) return;
      const timer = setTimeout(() => this.batches.reload(), RELOAD_MS);
      onCleanup(() => clearTimeout(timer));
    });
  }

  protected async undo({ id }: Row): Promise<void> {
    const undoId = await this.actions.undo(id);
    if (undoId) await this.router.navigate(['/batches', undoId]);
    else this.batches.reload();
  }
}
