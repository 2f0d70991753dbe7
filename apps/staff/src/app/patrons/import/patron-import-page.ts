import { ChangeDetectionStrategy, Component, inject } from '@angular/core';
import { PageHeader } from '@carrel/web';
import { BatchWizard, WizardStep } from '@carrel/web/batch';
import { WelcomeImported } from '../../notices/sending/welcome-imported';
import { patronsOfBatch, SendPatrons } from '../choosing/send-patrons';
import { ColumnsStep } from './columns/columns-step';
import { FileStep } from './file-step';
import { ImportDraft } from './import-draft';
import { OptionsStep } from './options/options-step';

@Component({
  imports: [
    BatchWizard,
    ColumnsStep,
    FileStep,
    OptionsStep,
    PageHeader,
    SendPatrons,
    WelcomeImported,
    WizardStep,
  ],
  providers: [ImportDraft],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <ui-page-header i18n-heading heading="Import patrons" [crumbs]="crumbs" />
    <ui-batch-wizard
      #wizard
      i18n-againLabel
      againLabel="Import another file"
      [selection]="draft.selection"
      [startPreview]="draft.startPreview"
    >
      <staff-send-patrons
        afterApplying
        i18n-label
        label="These patrons"
        [patrons]="patronsOfBatch(wizard.appliedId() ?? '')"
      />
      <staff-welcome-imported afterApplying [batchId]="wizard.appliedId() ?? ''" />
      <ng-template
        uiWizardStep="file"
        i18n-label
        label="File"
        [blocker]="draft.choices().upload ? null : noFile"
        [corrects]="['UPLOAD_NOT_FOUND', 'TOO_MANY_ROWS']"
      >
        <staff-import-file (uploaded)="draft.useFile($event); wizard.open('columns')" />
      </ng-template>
      <ng-template
        uiWizardStep="columns"
        i18n-label
        label="Columns"
        [blocker]="draft.columnsBlocker()"
        [caution]="draft.columnsCaution()"
        [corrects]="['DATE_ORDER', 'DUPLICATE_COLUMN', 'MISSING_COLUMN', 'UNKNOWN_FIELD']"
      >
        <staff-import-columns />
      </ng-template>
      <ng-template
        uiWizardStep="options"
        i18n-label
        label="Options"
        [blocker]="draft.optionsBlocker()"
      >
        <staff-import-options />
      </ng-template>
    </ui-batch-wizard>
  `,
})
export default class PatronImportPage {
  protected readonly draft = inject(ImportDraft);
  protected readonly patronsOfBatch = patronsOfBatch;
  protected readonly crumbs = [{ label: $localize`Tools`, link: '/tools' }];
  protected readonly noFile = $localize`Choose a file. Nothing changes until you apply its preview.`;
}
