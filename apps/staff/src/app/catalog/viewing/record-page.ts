import { ChangeDetectionStrategy, Component, computed, inject, input } from '@angular/core';
import { MatButton } from '@angular/material/button';
import { MatTabsModule } from '@angular/material/tabs';
import { Router, RouterLink } from '@angular/router';
import { Api, Dialogs, Icon, PageHeader, PageState, query, Session, Toasts } from '@carrel/web';
import { PlaceHold } from '../../circulation/holds/place-hold';
import { RecordQueue } from '../../circulation/holds/record-queue';
import { RecordRequests } from '../../circulation/requests/record-requests';
import { SearchToHoldBanner } from '../../clubs/holds/search-to-hold-banner';
import { CollectButtons } from '../../content/community/lists/collect-buttons';
import { ConcernTable } from '../../content/concerns/concern-table';
import { FileActions } from '../../content/publishing/files/file-actions';
import { CATALOG_CRUMBS } from '../catalog-links';
import { Holdings } from '../items/holdings';
import { RecordDeleteDocument, ViewedRecordDocument } from './generated/record';
import { MarcView } from './marc-view';
import { RecordSummary } from './record-summary';

@Component({
  imports: [
    CollectButtons,
    ConcernTable,
    Holdings,
    Icon,
    MarcView,
    MatButton,
    MatTabsModule,
    PageHeader,
    PageState,
    PlaceHold,
    RecordQueue,
    RecordRequests,
    RecordSummary,
    RouterLink,
    SearchToHoldBanner,
  ],
  changeDetection: ChangeDetectionStrategy.OnPush,
  templateUrl: './record-page.html',
  styles: `
    mat-tab-group {
      margin-top: 12px;
    }
    .tab {
      display: block;
      padding-top: 16px;
    }
  `,
})
export default class RecordPage {
  readonly id = input.required<string>();

  private readonly api = inject(Api);
  private readonly dialogs = inject(Dialogs);
  private readonly toasts = inject(Toasts);
  private readonly router = inject(Router);

  protected readonly session = inject(Session);
  protected readonly files = inject(FileActions);
  protected readonly crumbs = CATALOG_CRUMBS;
  protected readonly noSuchRecord = $localize`There is no such record.`;
  protected readonly answer = query(ViewedRecordDocument, () => ({ id: this.id() }));
  protected readonly heading = computed(
    () => this.answer.data()?.record?.title ?? $localize`Record`,
  );

  protected async delete(): Promise<void> {
    const isDeleted = await this.dialogs.confirm({
      title: $localize`Delete this record?`,
      message: $localize`This can't be undone.`,
      action: $localize`Delete`,
      isDestructive: true,
      run: () => this.api.mutate(RecordDeleteDocument, { id: this.id() }, { refresh: false }),
    });
    if (!isDeleted) return;
    this.toasts.done($localize`Deleted.`);
    await this.router.navigateByUrl('/catalog');
  }
}
