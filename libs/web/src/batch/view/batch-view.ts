import { DecimalPipe } from '@angular/common';
import {
  ChangeDetectionStrategy,
  Component,
  computed,
  type ElementRef,
  inject,
  input,
  output,
  signal,
  viewChild,
} from '@angular/core';
import { MatButton } from '@angular/material/button';
import { RouterLink } from '@angular/router';
import { DayTimePipe } from '../../dates/dates';
import { Icon } from '../../page/icon';
import { Notice } from '../../page/notice';
import { PageState } from '../../page/page-state';
import { BatchActions } from '../batch-actions';
import { type Batch, isAbandoned, isRunning, isWritten } from '../batch-state';
import { BatchWording } from '../batch-wording';
import type { FollowedBatch } from '../follow-batch';
import { BatchProgress } from './batch-progress';
import { BatchRows } from './batch-rows';

/** A batch in any state, with what can be done to it. Its content is further buttons. */
@Component({
  selector: 'ui-batch-view',
  imports: [
    BatchProgress,
    BatchRows,
    DayTimePipe,
    DecimalPipe,
    Icon,
    MatButton,
    Notice,
    PageState,
    RouterLink,
  ],
  changeDetection: ChangeDetectionStrategy.OnPush,
  templateUrl: './batch-view.html',
  styleUrl: './batch-view.scss',
})
export class BatchView {
  readonly of = input.required<FollowedBatch>();
  /** The id of the batch to show next: an undo that was started, or the original of a discarded one. */
  readonly leadsTo = output<string>();
  readonly discarded = output();

  private readonly actions = inject(BatchActions);
  private readonly heading = viewChild<ElementRef<HTMLElement>>('heading');
  private readonly isSending = signal(false);

  protected readonly wording = inject(BatchWording);
  protected readonly isRunning = isRunning;
  protected readonly isWritten = isWritten;
  protected readonly missing = $localize`There is no batch with this number.`;
  protected readonly isBusy = computed(() => this.isSending() || this.of().isLoading());
  /** A list of one, so that a forecast's rows never stay on show under a result's heading. */
  protected readonly withRows = computed(() => {
    const batch = this.of().data();
    return batch && !isRunning(batch) && !isAbandoned(batch) ? [batch] : [];
  });

  protected apply(batch: Batch, click: MouseEvent): Promise<void> {
    const deeds = this.wording.deeds(batch);
    return this.send(
      click,
      () =>
        deeds &&
        (batch.isPermanent
          ? this.actions.applyForGood(batch.id, deeds)
          : this.actions.apply(batch.id)),
    );
  }

  protected stop({ id }: Batch, click: MouseEvent): Promise<void> {
    return this.send(click, () => this.actions.stop(id));
  }

  protected undo({ id }: Batch, click: MouseEvent): Promise<void> {
    return this.send(click, async () => {
      const undoId = await this.actions.undo(id);
      if (undoId) this.leadsTo.emit(undoId);
    });
  }

  protected async discard({ id, undoOf }: Batch): Promise<void> {
    if (!(await this.actions.discard(id))) return;
    this.heading()?.nativeElement.focus();
    if (undoOf) this.leadsTo.emit(undoOf.id);
    else this.discarded.emit();
  }

  private async send(click: MouseEvent, action: () => unknown): Promise<void> {
    // Apply, Stop and Undo take each other's place, so a double click must not press the next one.
    if (this.isBusy() || click.detail > 1) return;
    this.isSending.set(true);
    // The button goes with the state, so focus moves to what stays.
    if (await action()) this.heading()?.nativeElement.focus();
    this.isSending.set(false);
  }
}
