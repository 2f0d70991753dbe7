import { ChangeDetectionStrategy, Component, computed, input, viewChild } from '@angular/core';
import { type HoldsChanges, PageHeader, PageState, query } from '@carrel/web';
import { CATALOG_CRUMBS, recordLink } from '../catalog-links';
import { EditedRecordDocument } from './generated/record-edit';
import { RecordForm } from './record-form';

@Component({
  imports: [PageHeader, PageState, RecordForm],
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: { '(window:beforeunload)': '!hasUnsavedChanges()' },
  template: `
    @if (id()) {
      <ui-page-header i18n-heading heading="Edit record" [crumbs]="crumbs()" />
      <ui-page-state [of]="answer" [empty]="!record() && noSuchRecord">
        @if (record()) {
          <staff-record-form [record]="record()" />
        }
      </ui-page-state>
    } @else {
      <ui-page-header i18n-heading heading="New record" [crumbs]="crumbs()" />
      <staff-record-form />
    }
  `,
})
export default class RecordEditPage implements HoldsChanges {
  /** Undefined for a new record. */
  readonly id = input<string>();

  private readonly form = viewChild(RecordForm);

  protected readonly noSuchRecord = $localize`There is no such record.`;
  protected readonly answer = query(EditedRecordDocument, () => {
    const id = this.id();
    return id ? { id } : undefined;
  });
  protected readonly record = computed(() => this.answer.data()?.record);
  protected readonly crumbs = computed(() => {
    const record = this.record();
    return record
      ? [...CATALOG_CRUMBS, { label: record.title, link: recordLink(record) }]
      : CATALOG_CRUMBS;
  });

  hasUnsavedChanges(): boolean {
    return this.form()?.isChanged() ?? false;
  }
}
