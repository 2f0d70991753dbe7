import { type KohaView, nullColumns, sqlRows } from '@carrel/core';

/** Koha's names for the values of a rule. */
const RULE_VALUES = {
  issuelength: 'loan_length',
  lengthunit: 'LOWER(unit)',
  maxissueqty: 'max_loans',
  renewalsallowed: 'renewals_allowed',
  renewalperiod: 'renewal_length',
  auto_renew: 'renews_automatically',
  reservesallowed: 'max_holds',
  fine: 'fine',
  chargeperiod: 'fine_interval',
  chargeperiod_charge_at: 'charges_at_start',
  firstremind: 'grace_length',
  overduefinescap: 'fine_cap',
};

const RULE_NAMES = sqlRows(Object.keys(RULE_VALUES).map((name, place) => ({ place, name })));

/** Today's Koha keeps a row for each value of a rule, and that of 2019 a row for each rule. */
export const RULE_VIEWS: KohaView[] = [
  {
    name: 'circulation_rules',
    from: `circulation_rule CROSS JOIN ${RULE_NAMES} AS names`,
    columns: {
      id: 'id * 100 + place',
      branchcode: 'library_code',
      categorycode: 'category_code',
      itemtype: 'item_type_code',
      rule_name: 'name',
      rule_value: `COALESCE(ELT(place + 1, ${Object.values(RULE_VALUES).join(', ')}), '')`,
    },
  },
  {
    name: 'issuingrules',
    from: 'circulation_rule',
    columns: {
      branchcode: "COALESCE(library_code, '*')",
      categorycode: "COALESCE(category_code, '*')",
      itemtype: "COALESCE(item_type_code, '*')",
      ...RULE_VALUES,
      ...nullColumns(`restrictedtype rentaldiscount reservecharge finedays maxsuspensiondays
        suspension_chargeperiod accountsent hardduedate hardduedatecompare norenewalbefore
        no_auto_renewal_after no_auto_renewal_after_hard_limit holds_per_record holds_per_day
        cap_fine_to_replacement_price onshelfholds opacitemholds article_requests note`),
    },
  },
];
