import { ChangeDetectionStrategy, Component, computed, inject } from '@angular/core';
import { ActivatedRoute } from '@angular/router';
import {
  Api,
  choicesOf,
  type Field,
  FormFields,
  Notice,
  PageHeader,
  type Values,
} from '@carrel/web';
import {
  BatchWizard,
  type PreviewStart,
  WizardForm,
  WizardSelection,
  WizardStep,
} from '@carrel/web/batch';
import { scopeChoices } from '../rules/scope-choices';
import { type LoanExtensionInput, LoanExtensionPreviewDocument } from './generated/extend';

const DUE_RANGE: Field[] = [
  { name: 'dueFrom', label: $localize`Due on or after`, kind: 'date' },
  { name: 'dueTo', label: $localize`Due on or before`, kind: 'date' },
];
const MODE: Field = {
  name: 'mode',
  label: $localize`Extend`,
  kind: 'choice',
  isRequired: true,
  choices: choicesOf({ days: $localize`By a number of days`, to: $localize`To one new due date` }),
};
const DAYS: Field = {
  name: 'days',
  label: $localize`Days to add`,
  kind: 'number',
  isRequired: true,
  hint: $localize`This keeps the due dates spread out.`,
};
const TO: Field = {
  name: 'to',
  label: $localize`New due date`,
  kind: 'date',
  isRequired: true,
  hint: $localize`A loan that is due later is left alone.`,
};

@Component({
  imports: [BatchWizard, FormFields, Notice, PageHeader, WizardStep],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <ui-page-header i18n-heading heading="Extend due dates" [crumbs]="crumbs" />
    <ui-batch-wizard
      i18n-againLabel
      againLabel="Extend other loans"
      [selection]="selection"
      [startPreview]="startPreview"
    >
      <ng-template uiWizardStep="loans" i18n-label label="Loans" [blocker]="blocker()">
        <div class="stack">
          <section class="card stack">
            <h2 i18n>Which loans</h2>
            @if (selection.value().reportResultId) {
              <ui-notice i18n
                >Those in the report's result. Any filter below narrows them.</ui-notice
              >
            }
            <ui-form-fields [form]="form" [fields]="filters()" />
          </section>
          <section class="card stack">
            <h2 i18n>How far</h2>
            <ui-form-fields [form]="form" [fields]="extension()" />
          </section>
        </div>
      </ng-template>
    </ui-batch-wizard>
  `,
})
export default class ExtendPage {
  private readonly api = inject(Api);
  private readonly scopes = scopeChoices();

  protected readonly crumbs = [{ label: $localize`Tools`, link: '/tools' }];
  protected readonly selection = new WizardSelection<{ values: Values; reportResultId?: string }>(
    'extend-due-dates',
    {
      values: { mode: 'days' },
      reportResultId: inject(ActivatedRoute).snapshot.queryParams['result'],
    },
  );
  protected readonly filters = computed((): Field[] => [
    ...this.scopes().map(({ name, label, choices }): Field => ({
      name: `${name}s`,
      label,
      choices,
      kind: 'choices',
    })),
    ...DUE_RANGE,
  ]);
  protected readonly extension = computed(() => [
    MODE,
    this.form.value('mode') === 'to' ? TO : DAYS,
  ]);
  protected readonly form: WizardForm = new WizardForm(this.selection, () => [
    ...this.filters(),
    ...this.extension(),
  ]);

  protected readonly blocker = computed(() => {
    if (this.form.unreadable()) return this.form.unreadable();
    if (!this.form.hasAny(this.filters()) && !this.selection.value().reportResultId)
      return $localize`Choose at least one library, category, item type or due date.`;
    return this.form.hasAny([this.extension()[1]]) ? null : $localize`Say how far to extend.`;
  });

  protected readonly startPreview = (): Promise<PreviewStart> => {
    const input = this.form.valuesOf<LoanExtensionInput>(
      this.form.fields().filter((field) => field !== MODE),
    );
    const { reportResultId } = this.selection.value();
    return this.api.mutate(
      LoanExtensionPreviewDocument,
      { input: { ...input, reportResultId } },
      { refresh: false },
    );
  };
}
