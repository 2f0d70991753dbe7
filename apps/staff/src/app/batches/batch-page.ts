import { ChangeDetectionStrategy, Component, computed, inject, input } from '@angular/core';
import { Router } from '@angular/router';
import { Chip, PageHeader } from '@carrel/web';
import { BatchView, followBatch, statusOf } from '@carrel/web/batch';
import { patronsOfBatch, SendPatrons } from '../patrons/choosing/send-patrons';

@Component({
  imports: [BatchView, Chip, PageHeader, SendPatrons],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <ui-page-header
      i18n-heading
      heading="Batch {{ id() }}"
      [description]="batch.data()?.title"
      [crumbs]="crumbs"
    >
      @if (batch.data(); as batch) {
        @let status = statusOf(batch);
        <ui-chip [tone]="status.tone">{{ status.label }}</ui-chip>
      }
    </ui-page-header>
    <ui-batch-view [of]="batch" (leadsTo)="router.navigate(['/batches', $event])">
      @if (hasPatrons()) {
        <staff-send-patrons i18n-label label="These patrons" [patrons]="patronsOfBatch(id())" />
      }
    </ui-batch-view>
  `,
})
export default class BatchPage {
  readonly id = input.required<string>();

  protected readonly router = inject(Router);
  protected readonly batch = followBatch(this.id);
  protected readonly statusOf = statusOf;
  protected readonly patronsOfBatch = patronsOfBatch;
  protected readonly hasPatrons = computed(() => {
    const batch = this.batch.data();
    return (
      batch?.subjectType === 'patron' &&
      batch.state === 'APPLIED' &&
      batch.counts.deleted === 0 &&
      !batch.undoneBy
    );
  });
  protected readonly crumbs = [{ label: $localize`Batches`, link: '/batches' }];
}
