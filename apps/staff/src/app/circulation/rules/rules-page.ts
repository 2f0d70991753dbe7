import { ChangeDetectionStrategy, Component, computed, inject } from '@angular/core';
import {
  Api,
  choicesOf,
  type Field,
  FormFields,
  FormModel,
  listState,
  type Outcome,
  query,
} from '@carrel/web';
import { type Settings, SettingsPage } from '../../admin/settings-page';
import {
  CirculationRuleCreateDocument,
  CirculationRuleDeleteDocument,
  CirculationRuleForDocument,
  type CirculationRuleInput,
  CirculationRulesDocument,
  CirculationRuleUpdateDocument,
  type RuleFieldsFragment as Rule,
} from './generated/rules';
import { scopeChoices } from './scope-choices';

const ANY_NUMBER = $localize`Empty for any number.`;

const TERMS: Field[] = [
  {
    name: 'unit',
    label: $localize`Lengths are in`,
    kind: 'choice',
    isRequired: true,
    choices: choicesOf({ DAYS: $localize`Days`, HOURS: $localize`Hours` }),
  },
  { name: 'loanLength', label: $localize`Loan length`, kind: 'number', isRequired: true },
  { name: 'maxLoans', label: $localize`Most loans`, kind: 'number', hint: ANY_NUMBER },
  { name: 'renewalsAllowed', label: $localize`Renewals`, kind: 'number', isRequired: true },
  {
    name: 'renewalLength',
    label: $localize`Renewal length`,
    kind: 'number',
    hint: $localize`Empty for the loan's length.`,
  },
  { name: 'maxHolds', label: $localize`Most holds`, kind: 'number', hint: ANY_NUMBER },
  { name: 'renewsAutomatically', label: $localize`Renew automatically`, kind: 'switch' },
  {
    name: 'fine',
    label: $localize`Fine for each interval`,
    hint: $localize`Such as 0.25. Empty for none.`,
  },
  { name: 'fineInterval', label: $localize`Interval`, kind: 'number', isRequired: true },
  { name: 'graceLength', label: $localize`Grace period`, kind: 'number', isRequired: true },
  { name: 'fineCap', label: $localize`Cap on the fine`, hint: $localize`Empty for no cap.` },
  { name: 'chargesAtStart', label: $localize`Charge when an interval begins`, kind: 'switch' },
];

function lengthOf({ unit }: Rule, length: number): string {
  if (unit === 'HOURS') return length === 1 ? $localize`1 hour` : $localize`${length} hours`;
  return length === 1 ? $localize`1 day` : $localize`${length} days`;
}

const fineOf = (rule: Rule): string =>
  rule.fine ? $localize`${rule.fine} for ${lengthOf(rule, rule.fineInterval)}` : $localize`No fine`;

/** An amount that is no decimal would be refused as a malformed request, with no field to point at. */
async function withAmounts(
  input: CirculationRuleInput,
  save: (input: CirculationRuleInput) => Promise<Outcome>,
): Promise<Outcome> {
  const tidied = { ...input };
  for (const name of ['fine', 'fineCap'] as const) {
    const text = input[name]
      ?.trim()
      .replace(/^(\d*),(\d\d?)$/, '$1.$2')
      .replace(/^\./, '0.');
    if (!text) continue;
    if (!/^\d{1,6}(\.\d{1,6})?$/.test(text))
      return { userErrors: [{ field: [name], message: $localize`Give an amount such as 0.25.` }] };
    tidied[name] = text;
  }
  return save(tidied);
}

@Component({
  imports: [FormFields, SettingsPage],
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: { class: 'stack' },
  template: `
    <staff-settings-page [of]="rules" />
    <section class="card stack">
      <h2 i18n>Which rule applies?</h2>
      <ui-form-fields [form]="trial" />
      <p role="status">{{ verdict() }}</p>
    </section>
  `,
})
export default class RulesPage {
  private readonly api = inject(Api);
  private readonly scopes = scopeChoices();

  protected readonly rules: Settings<Rule, CirculationRuleInput> = {
    heading: $localize`Circulation rules`,
    description: $localize`The one rule that fits a loan best applies whole. A library counts for more than a category, and that for more than an item type.`,
    newTitle: $localize`New rule`,
    list: listState(CirculationRulesDocument, {
      id: 'circulation-rules',
      sort: { field: 'LIBRARY', direction: 'ASC' },
    }),
    columns: [
      {
        id: 'scope',
        label: $localize`Applies to`,
        value: (it) => this.scopeOf(it),
        sortBy: 'LIBRARY',
      },
      {
        id: 'length',
        label: $localize`Loan`,
        value: (it) => lengthOf(it, it.loanLength),
        format: 'code',
      },
      {
        id: 'maxLoans',
        label: $localize`Most loans`,
        value: (it) => it.maxLoans,
        format: 'number',
      },
      {
        id: 'renewals',
        label: $localize`Renewals`,
        value: (it) => it.renewalsAllowed,
        format: 'number',
      },
      { id: 'automatic', label: $localize`Automatic`, value: (it) => it.renewsAutomatically },
      {
        id: 'maxHolds',
        label: $localize`Most holds`,
        value: (it) => it.maxHolds,
        format: 'number',
      },
      { id: 'fine', label: $localize`Fine`, value: fineOf, format: 'code' },
      {
        id: 'grace',
        label: $localize`Grace`,
        value: (it) => lengthOf(it, it.graceLength),
        isHidden: true,
      },
      { id: 'cap', label: $localize`Cap`, value: (it) => it.fineCap, format: 'code' },
    ],
    nameOf: (rule) => this.scopeOf(rule),
    fields: () => [
      ...this.scopes().map(({ all, ...scope }): Field => ({
        ...scope,
        kind: 'choice',
        noneLabel: all,
      })),
      ...TERMS,
    ],
    defaults: () => ({
      unit: 'DAYS',
      loanLength: 21,
      renewalsAllowed: 2,
      fineInterval: 1,
      graceLength: 0,
    }),
    create: (values) =>
      withAmounts(values, (input) => this.api.mutate(CirculationRuleCreateDocument, { input })),
    update: ({ id }, changes) =>
      withAmounts(changes, (input) =>
        this.api.mutate(CirculationRuleUpdateDocument, { id, input }),
      ),
    delete: ({ id }) => this.api.mutate(CirculationRuleDeleteDocument, { id }),
    deleteWarning: $localize`Loans under it fall to the next rule that fits. Where none does, nothing can be lent.`,
  };

  protected readonly trial = new FormModel(
    computed(() =>
      this.scopes().map((scope): Field => ({ ...scope, kind: 'choice', isRequired: true })),
    ),
  );
  private readonly found = query(CirculationRuleForDocument, () => {
    const [libraryCode, categoryCode, itemTypeCode] = this.scopes().map(
      ({ name }) => this.trial.value(name) as string | null,
    );
    return libraryCode && categoryCode && itemTypeCode
      ? { libraryCode, categoryCode, itemTypeCode }
      : undefined;
  });
  protected readonly verdict = computed(() => {
    const rule = this.found.data()?.circulationRuleFor;
    if (rule === undefined)
      return this.found.failure()?.message ?? $localize`Choose all three to see the rule.`;
    return rule
      ? `${this.scopeOf(rule)}: ${lengthOf(rule, rule.loanLength)}. ${fineOf(rule)}.`
      : $localize`No rule covers such a loan.`;
  });

  private scopeOf(rule: Rule): string {
    return this.scopes()
      .map(
        ({ name, all, choices }) =>
          choices.find(({ value }) => value === rule[name])?.label ?? rule[name] ?? all,
      )
      .join(' · ');
  }
}
