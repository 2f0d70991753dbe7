import { ChangeDetectionStrategy, Component, computed, inject } from '@angular/core';
import {
  Api,
  choicesOf,
  type Field,
  type FieldValue,
  FormFields,
  PageHeader,
  Unreadable,
  type Values,
} from '@carrel/web';
import { BatchWizard, type PreviewStart, WizardSelection, WizardStep } from '@carrel/web/batch';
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
  imports: [BatchWizard, FormFields, PageHeader, WizardStep],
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
  protected readonly selection = new WizardSelection<Values>('extend-due-dates', { mode: 'days' });
  protected readonly filters = computed((): Field[] => [
    ...this.scopes().map(({ name, label, choices }): Field => ({
      name: `${name}s`,
      label,
      choices,
      kind: 'choices',
    })),
    ...DUE_RANGE,
  ]);
  protected readonly extension = computed(() => [MODE, this.valueOf('mode') === 'to' ? TO : DAYS]);
  protected readonly form = {
    fields: (): Field[] => [...this.filters(), ...this.extension()],
    value: (name: string): FieldValue => this.valueOf(name),
    set: (name: string, value: FieldValue): void => this.selection.change({ [name]: value }),
    error: (): string => '',
  };

  protected readonly blocker = computed(() => {
    const unreadable = this.form
      .fields()
      .map(({ name }) => this.valueOf(name))
      .find((value) => value instanceof Unreadable);
    if (unreadable) return unreadable.message;
    if (!this.filters().some(({ name }) => String(this.valueOf(name) ?? ''))) {
      return $localize`Choose at least one library, category, item type or due date.`;
    }
    return this.valueOf(this.extension()[1].name) === null
      ? $localize`Say how far to extend.`
      : null;
  });

  protected readonly startPreview = (): Promise<PreviewStart> => {
    const sent = this.form.fields().filter((field) => field !== MODE);
    const input: LoanExtensionInput = Object.fromEntries(
      sent.map(({ name }) => [name, this.valueOf(name)]),
    );
    return this.api.mutate(LoanExtensionPreviewDocument, { input }, { refresh: false });
  };

  /** Unreadable text comes back from a reload as a plain object. */
  private valueOf(name: string): FieldValue {
    const value = this.selection.value()[name] ?? null;
    const isKept =
      value !== null &&
      typeof value === 'object' &&
      'text' in value &&
      Object.getPrototypeOf(value) === Object.prototype;
    return isKept ? null : value;
  }
}
