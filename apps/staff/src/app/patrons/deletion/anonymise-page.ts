import { ChangeDetectionStrategy, Component, computed, inject } from '@angular/core';
import { Api, type Field, FormFields, PageHeader, type Values } from '@carrel/web';
import {
  BatchWizard,
  type PreviewStart,
  WizardForm,
  WizardSelection,
  WizardStep,
} from '@carrel/web/batch';
import { HistoryAnonymisationPreviewDocument } from './generated/deletion';

const BEFORE: Field = {
  name: 'before',
  label: $localize`Ended before`,
  kind: 'date',
  isRequired: true,
};

@Component({
  imports: [BatchWizard, FormFields, PageHeader, WizardStep],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <ui-page-header i18n-heading heading="Anonymise history" [crumbs]="crumbs" />
    <ui-batch-wizard [selection]="selection" [startPreview]="startPreview">
      <ng-template
        uiWizardStep="date"
        i18n-label
        label="Date"
        i18n-caution
        caution="This can't be undone. You see a preview first."
        [blocker]="blocker()"
      >
        <div class="sides">
          <section class="card stack">
            <h2 i18n>Which loans and holds</h2>
            <ui-form-fields [form]="form" />
          </section>
          <section class="card stack">
            <h2 i18n>What happens</h2>
            <ul>
              <li i18n>
                The loans, renewals and holds are still counted, but no longer say whose they were.
              </li>
              <li i18n>Their fines keep their amounts, and lose their titles.</li>
              <li i18n>Their messages go, and the log and the batches lose the link too.</li>
              <li i18n>
                Patrons who keep their history for ever are skipped, and named in the preview.
              </li>
            </ul>
          </section>
        </div>
      </ng-template>
    </ui-batch-wizard>
  `,
  styleUrl: '../../tools/sides.scss',
})
export default class AnonymisePage {
  private readonly api = inject(Api);

  protected readonly crumbs = [{ label: $localize`Tools`, link: '/tools' }];
  protected readonly selection = new WizardSelection<{ values: Values }>('anonymise-history', {
    values: {},
  });
  protected readonly form = new WizardForm(this.selection, () => [BEFORE]);
  protected readonly blocker = computed(
    () =>
      this.form.unreadable() ??
      (this.form.hasAny([BEFORE])
        ? null
        : $localize`Give the day before which history is forgotten.`),
  );
  protected readonly startPreview = (): Promise<PreviewStart> =>
    this.api.mutate(HistoryAnonymisationPreviewDocument, this.form.valuesOf([BEFORE]), {
      refresh: false,
    });
}
