import { ChangeDetectionStrategy, Component, inject } from '@angular/core';
import { ActivatedRoute } from '@angular/router';
import { Api, PageHeader } from '@carrel/web';
import { BatchWizard, type PreviewStart, WizardStep } from '@carrel/web/batch';
import { CatalogChooser } from './catalog-chooser';
import { CatalogDraft, type CatalogSubject } from './catalog-draft';
import { ItemDeletionPreviewDocument, RecordDeletionPreviewDocument } from './generated/bulk';

const WORDS = {
  item: {
    heading: $localize`Delete items`,
    description: $localize`An item that is on loan, in transit or held is skipped.`,
    step: $localize`Items`,
    again: $localize`Delete other items`,
  },
  record: {
    heading: $localize`Delete records`,
    description: $localize`A record that has items, holds, an open order or a subscription is skipped.`,
    step: $localize`Records`,
    again: $localize`Delete other records`,
  },
};

/** Deletes items or records, as the route's `subject` says. */
@Component({
  imports: [BatchWizard, CatalogChooser, PageHeader, WizardStep],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <ui-page-header [heading]="words.heading" [description]="words.description" [crumbs]="crumbs" />
    <ui-batch-wizard [againLabel]="words.again" [selection]="draft" [startPreview]="startPreview">
      <ng-template uiWizardStep="choose" [label]="words.step" [blocker]="draft.whyNoChoice()">
        <staff-catalog-chooser [draft]="draft" />
      </ng-template>
    </ui-batch-wizard>
  `,
})
export default class DeletePage {
  private readonly api = inject(Api);
  private readonly subject: CatalogSubject = inject(ActivatedRoute).snapshot.data['subject'];

  protected readonly crumbs = [{ label: $localize`Tools`, link: '/tools' }];
  protected readonly words = WORDS[this.subject];
  protected readonly draft = new CatalogDraft('delete', this.subject);

  protected readonly startPreview = (): Promise<PreviewStart> => {
    const variables = { selection: this.draft.chosen() };
    return this.subject === 'item'
      ? this.api.mutate(ItemDeletionPreviewDocument, variables, { refresh: false })
      : this.api.mutate(RecordDeletionPreviewDocument, variables, { refresh: false });
  };
}
