import { UNRECORDED_PAYMENT_TYPE, WAIVERS } from '@carrel/cash';
import { type Amount, isDecimal, labelOf } from '@carrel/core';
import { collationKey } from '../../moving/collation-key';
import type { KohaRow } from '../../moving/koha-row';
import type { Move } from '../../moving/move';
import { type LineType, OLD_CODES, plainType } from './line-rules';

const MONEY = ['PAYMENT', 'PURCHASE', 'PAYOUT'];
const OLD_CREDITS = ['FORGIVEN', 'LOST_FOUND'];

const nameFrom = (code: string): string => labelOf(code.replaceAll('_', ' '));

function priceIn(label: string | null): string | null {
  const price = Number(label?.replace(',', '.')).toFixed(6);
  return isDecimal(price) && Number(price) > 0 ? price : null;
}

/** The types of charge, credit and payment. One that Koha only uses is added at its first line. */
export class AccountTypes {
  private readonly types = new Map<string, LineType>();
  private readonly paymentTypes = new Map<string, string>();

  constructor(private readonly move: Move) {}

  async bring(): Promise<void> {
    const { move } = this;
    const own = await move.sql<LineType>('SELECT code, is_credit AS isCredit FROM account_type');
    for (const { code, isCredit } of own)
      this.types.set(collationKey(code), { code, isCredit: !!isCredit });
    for (const { code } of await move.sql<{ code: string }>('SELECT code FROM payment_type'))
      this.paymentTypes.set(collationKey(code), code);

    await move.each('account_debit_types', 'code', (row) => this.define(row, false));
    await move.each('account_credit_types', 'code', (row) => this.define(row, true));
    const hasTypeTables = move.koha.find('account_debit_types') !== undefined;
    await move.again('authorised_values', 'id', (row) => {
      const [category, code, label] = ['category', 'authorised_value', 'lib'].map((it) =>
        row.text(it),
      );
      if (code && category === 'PAYMENT_TYPE') this.paymentType(code, label, false);
      // Such a value's label is its price.
      if (
        code &&
        category === 'MANUAL_INV' &&
        !hasTypeTables &&
        !this.types.has(collationKey(code))
      )
        this.add(
          { code, isCredit: false },
          { name: code, is_manual: true, default_amount: priceIn(label) },
        );
    });
  }

  ofLine(row: KohaRow, amount: Amount): LineType {
    const old = row.text('accounttype');
    const credit = row.text('credit_type_code');
    const code =
      credit ?? row.text('debit_type_code') ?? (old && (OLD_CODES.get(old.toLowerCase()) ?? old));
    const isCredit = !!credit || OLD_CREDITS.includes(code ?? '') || amount < 0n;
    if (code)
      return (
        this.types.get(collationKey(code)) ?? this.add({ code, isCredit }, { name: nameFrom(code) })
      );
    row.repaired(null, `It has no type, and is now ${plainType(isCredit).code}.`);
    return plainType(isCredit);
  }

  /** Null for a line for which no money changed hands. */
  paymentTypeOf(row: KohaRow, { code, isCredit }: LineType): string | null {
    const given = row.text('payment_type');
    const isMoney = MONEY.includes(code);
    const mayBeMoney = isCredit ? !WAIVERS.includes(code) : row.int('register_id') !== null;
    if (given && (isMoney || mayBeMoney)) return this.paymentType(given, null, true);
    return isMoney ? this.paymentType(UNRECORDED_PAYMENT_TYPE, 'Not recorded', true) : null;
  }

  private async define(row: KohaRow, isCredit: boolean): Promise<void> {
    const code = row.text('code');
    if (!code) return;
    const terms = {
      name: row.text('description') ?? nameFrom(code),
      default_amount: row.decimal('default_amount'),
      is_manual: row.flag('can_be_invoiced') || row.flag('can_be_added_manually'),
      is_sold: row.flag('can_be_sold'),
      is_archived: row.flag('archived'),
    };
    if (!this.types.has(collationKey(code))) return void this.add({ code, isCredit }, terms);
    await this.move.sql(
      `UPDATE account_type SET ${Object.keys(terms)
        .map((name) => `${name} = ?`)
        .join()}
       WHERE code = ? AND is_credit = ? AND NOT is_system`,
      [...Object.values(terms), code, isCredit],
    );
  }

  private add(type: LineType, terms: object): LineType {
    const usual = {
      name: '',
      default_amount: null,
      is_manual: false,
      is_sold: false,
      is_archived: false,
    };
    this.move.add('account_type', {
      code: type.code,
      is_credit: type.isCredit,
      ...usual,
      ...terms,
    });
    this.types.set(collationKey(type.code), type);
    return type;
  }

  private paymentType(code: string, name: string | null, isArchived: boolean): string {
    if (!this.paymentTypes.has(collationKey(code))) {
      this.move.add('payment_type', { code, name: name ?? code, is_archived: isArchived });
      this.paymentTypes.set(collationKey(code), code);
    }
    return this.paymentTypes.get(collationKey(code)) ?? code;
  }
}
