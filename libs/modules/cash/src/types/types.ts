import {
  codeErrors,
  codeKey,
  Database,
  type EditableTable,
  indexBy,
  List,
  RecordEditor,
  refuse,
  type RequestContext,
  type Result,
  type Transaction,
  type UserError,
  userError,
} from '@carrel/core';
import { Injectable } from '@nestjs/common';
import { Ledger } from '../accounts/ledger';
import { MONEY_LOG } from '../accounts/postings';
import { tidyAmount } from '../accounts/typed-amount';
import { AccountType, PaymentType } from './types.entity';

export const ACCOUNT_TYPE_LIST = new List<AccountType>({
  name: 'AccountType',
  node: AccountType,
  key: 'code',
  sorts: { NAME: ['name'], CODE: ['code'] },
  searches: ['code', 'name'],
});

export const PAYMENT_TYPE_LIST = new List<PaymentType>({
  name: 'PaymentType',
  node: PaymentType,
  key: 'code',
  sorts: { NAME: ['name'], CODE: ['code'] },
  searches: ['code', 'name'],
});

const USED = { auditModule: MONEY_LOG, inUseWhile: 'lines have it. Archive it instead' };

export const PAYMENT_TYPE_TABLE: EditableTable<PaymentType> = {
  ...USED,
  entity: PaymentType,
  key: 'code',
  noun: 'payment type',
  check: async (type, tx) => [...codeErrors(type.code), ...(await drawerErrors(type, tx))],
};

/** What a drawer should hold is worked out from which types are cash, so an edit must not move it. */
async function drawerErrors(
  { code, isCash, isArchived }: PaymentType,
  tx: Transaction,
): Promise<UserError[]> {
  const before = code ? await tx.manager.findOneBy(PaymentType, { code }) : null;
  if (!before) return [];
  const cashInUse = await tx.manager.countBy(PaymentType, { isCash: true, isArchived: false });
  if (before.isCash && !before.isArchived && cashInUse === 1 && (!isCash || isArchived))
    return [
      userError(
        'IN_USE',
        "One type must be cash, since the registers' floats are.",
        isCash ? 'isArchived' : 'isCash',
      ),
    ];
  if (isCash === before.isCash) return [];
  const uncounted: unknown[] = await tx.manager.query(
    `SELECT 1 FROM account_line line WHERE payment_type_code = ? AND register_id IS NOT NULL AND NOT EXISTS
       (SELECT 1 FROM cash_up WHERE cash_up.register_id = line.register_id AND cash_up.period = line.period) LIMIT 1`,
    [code],
  );
  return uncounted.length > 0
    ? [
        userError(
          'NOT_CASHED_UP',
          'Cash up the registers that have taken this type first.',
          'isCash',
        ),
      ]
    : [];
}

function useErrors({ code, isCredit, isSold, isManual, isSystem }: AccountType): UserError[] {
  const isReserved = isSystem && code !== 'OVERDUE' && code !== 'LOST';
  if (isReserved && (isManual || isSold))
    return [
      userError('INVALID', 'Only Carrel makes lines of this type.', isSold ? 'isSold' : 'isManual'),
    ];
  return isCredit && isSold ? [userError('INVALID', "A credit can't be sold.", 'isSold')] : [];
}

/** The kinds of charge, credit and payment. */
@Injectable()
export class CashTypes {
  readonly accountTypeTable: EditableTable<AccountType> = {
    ...USED,
    entity: AccountType,
    key: 'code',
    noun: 'account type',
    check: async (type, tx) => [
      ...codeErrors(type.code),
      ...useErrors(type),
      ...tidyAmount(type, 'defaultAmount', await this.ledger.currency(tx)),
    ],
  };

  constructor(
    private readonly db: Database,
    private readonly editor: RecordEditor,
    private readonly ledger: Ledger,
  ) {}

  accountType(ctx: RequestContext, code: string): Promise<AccountType | null> {
    return ctx.load('account type', codeKey(code), async () =>
      indexBy(await this.db.find(ctx, AccountType), (type) => codeKey(type.code)),
    );
  }

  async paymentType(ctx: RequestContext, code: string | null): Promise<PaymentType | null> {
    if (!code) return null;
    return ctx.load('payment type', codeKey(code), async () =>
      indexBy(await this.paymentTypes(ctx), (type) => codeKey(type.code)),
    );
  }

  /** Cash first, and of several kinds of cash the one coded CASH. */
  async paymentTypes(ctx: RequestContext): Promise<PaymentType[]> {
    const rank = ({ isCash, code }: PaymentType): number => (isCash ? Number(code !== 'CASH') : 2);
    const types = await this.db.find(ctx, PaymentType);
    return types.sort((a, b) => rank(a) - rank(b) || a.name.localeCompare(b.name));
  }

  async deleteAccountType(ctx: RequestContext, code: string): Promise<Result<AccountType>> {
    return (await this.accountType(ctx, code))?.isSystem
      ? refuse('IN_USE', "Carrel itself uses this type, so it can't be deleted.")
      : this.editor.delete(ctx, this.accountTypeTable, code);
  }
}
