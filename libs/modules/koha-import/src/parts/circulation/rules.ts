import { isDecimal } from '@carrel/core';
import type { KohaRow } from '../../moving/koha-row';
import type { Move, Part } from '../../moving/move';
import type { Values } from '../../moving/row-writer';
import { type Scope, type ScopedValues, wholeRules } from './whole-rules';

const NAMES = [
  'issuelength',
  'lengthunit',
  'maxissueqty',
  'renewalsallowed',
  'renewalperiod',
  'auto_renew',
  'reservesallowed',
  'fine',
  'chargeperiod',
  'chargeperiod_charge_at',
  'firstremind',
  'overduefinescap',
];

/** Those that Carrel lacks, and that would change a due date, a limit or a charge. */
const NOT_APPLIED = [
  'finedays',
  'hardduedate',
  'cap_fine_to_replacement_price',
  'norenewalbefore',
  'patron_maxissueqty',
  'max_holds',
  'no_auto_renewal_after',
  'daysmode',
  'hold_fee',
  'recall_overdue_fine',
  'recall_shelf_time',
  'article_request_fee',
  'lost_item_processing_fee',
];

const USUAL_LOAN_DAYS = 21;

/** Gathers values by the library, category and item type of their rows. */
export class RuleValues {
  private readonly byScope = new Map<string, ScopedValues>();

  constructor(private readonly move: Move) {}

  /** Undefined for a scope that is gone, which is reported. */
  of(row: KohaRow): Record<string, string> | undefined {
    const { libraries, categories, itemTypes } = this.move;
    const scope = [
      libraries.scope(row, 'branchcode'),
      categories.scope(row, 'categorycode'),
      itemTypes.scope(row, 'itemtype'),
    ];
    if (scope.includes(undefined)) return undefined;
    const key = JSON.stringify(scope);
    if (!this.byScope.has(key)) this.byScope.set(key, { scope: scope as Scope, values: {} });
    return this.byScope.get(key)?.values;
  }

  all(): ScopedValues[] {
    return [...this.byScope.values()];
  }
}

/** Koha's rules may name fines that it never charged. `CalculateFinesOnReturn` alone charges none. */
export const chargesFines = (move: Move): boolean =>
  (move.preference('finesMode') ?? 'production') === 'production';

function ruleOf({ scope: [library, category, type], values }: ScopedValues, move: Move): Values {
  const count = (name: string): number | null =>
    /^\d{1,9}$/.test(values[name] ?? '') ? Number(values[name]) : null;
  const money = (name: string): string | null => {
    const text = values[name]?.replace(',', '.').replace(/^\./, '0.');
    return isDecimal(text) && Number(text) > 0 ? text : null;
  };
  return {
    library_code: library,
    category_code: category,
    item_type_code: type,
    loan_length: count('issuelength') ?? USUAL_LOAN_DAYS,
    unit: values['lengthunit'] === 'hours' ? 'HOURS' : 'DAYS',
    max_loans: count('maxissueqty'),
    renewals_allowed: count('renewalsallowed') ?? 0,
    renewal_length: count('renewalperiod') || null,
    renews_automatically: values['auto_renew'] === '1',
    max_holds: count('reservesallowed'),
    fine: chargesFines(move) && count('chargeperiod') ? money('fine') : null,
    fine_interval: count('chargeperiod') || 1,
    charges_at_start: values['chargeperiod_charge_at'] === '1',
    grace_length: count('firstremind') ?? 0,
    fine_cap: money('overduefinescap'),
  };
}

function noteUnapplied(row: KohaRow, name: string, value: string | null): void {
  if (NOT_APPLIED.includes(name) && value && !/^[0.-]+$/.test(value))
    row.kept(name, `Carrel has no such rule, and does not apply its value ${value}.`);
}

export const RULES: Part = {
  step: 'Circulation rules',
  reads: ['issuingrules', 'circulation_rules'],
  async bring(move) {
    const gathered = new RuleValues(move);
    await move.each('issuingrules', 'branchcode categorycode itemtype', (row) => {
      const values = gathered.of(row);
      if (!values) return;
      for (const name of NAMES) if (row.has(name)) values[name] = row.text(name) ?? '';
      for (const name of NOT_APPLIED) noteUnapplied(row, name, row.text(name));
    });
    await move.each('circulation_rules', 'id', (row) => {
      const [name, value] = [row.text('rule_name') ?? '', row.text('rule_value')];
      noteUnapplied(row, name, value);
      const values = NAMES.includes(name) && gathered.of(row);
      if (values) values[name] = value ?? '';
    });
    const given = gathered.all();
    const rules =
      given.length > 0 ? wholeRules(given) : [{ scope: [null, null, null], values: {} }];
    for (const rule of rules) move.add('circulation_rule', ruleOf(rule, move));
    move.tally('loanRules', given.length, 'circulation_rule');

    const { findings } = move;
    if (rules.length > given.length)
      findings.note('Rules were added where Koha had none, or mixed the values of several.');
    if (!chargesFines(move))
      findings.note('Koha charged no fines (finesMode), so the rules have none.');
    else if (Number(move.preference('MaxFine')) > 0)
      findings.note("Carrel has no MaxFine. Only each rule's cap limits a fine.");
  },
};
