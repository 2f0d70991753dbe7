import { ChangeDetectionStrategy, Component, inject, input } from '@angular/core';
import { Router } from '@angular/router';
import { Chip, PageHeader } from '@carrel/web';
import { BatchView, followBatch, statusOf } from '@carrel/web/batch';

@Component({
  imports: [BatchView, Chip, PageHeader],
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
    <ui-batch-view [of]="batch" (leadsTo)="router.navigate(['/batches', $event])" />
  `,
})
export default class BatchPage {
  readonly id = input.required<string>();

  protected readonly router = inject(Router);
  protected readonly batch = followBatch(this.id);
  protected readonly statusOf = statusOf;
  protected readonly crumbs = [{ label: $localize`Batches`, link: '/batches' }];
}
