import { Libraries } from '@carrel/admin';
import {
  Database,
  type EditableTable,
  List,
  RecordEditor,
  type RequestContext,
  type Result,
  StringFilter,
  type Transaction,
  type UserError,
  userError,
} from '@carrel/core';
import { Injectable } from '@nestjs/common';
import { Ledger } from '../accounts/ledger';
import { MONEY_LOG } from '../accounts/postings';
import { tidyAmount } from '../accounts/typed-amount';
import { CashRegister, CashUp } from './register.entity';

export const REGISTER_LIST = new List<CashRegister>({
  name: 'CashRegister',
  node: CashRegister,
  key: 'id',
  sorts: { LIBRARY: ['libraryCode', 'name'], NAME: ['name'] },
  searches: ['name', 'description', 'libraryCode'],
  filters: { libraryCode: { type: () => StringFilter, description: 'The code of its library.' } },
});

@Injectable()
export class Registers {
  private readonly table: EditableTable<CashRegister> = {
    entity: CashRegister,
    key: 'id',
    noun: 'register',
    uniqueField: 'name',
    auditModule: MONEY_LOG,
    inUseWhile: 'it has a history. Archive it instead',
    check: (register, tx) => this.check(register, tx),
  };

  constructor(
    private readonly db: Database,
    private readonly editor: RecordEditor,
    private readonly libraries: Libraries,
    private readonly ledger: Ledger,
  ) {}

  create(ctx: RequestContext, values: Partial<CashRegister>): Promise<Result<CashRegister>> {
    return this.editor.create(ctx, this.table, values);
  }

  update(
    ctx: RequestContext,
    id: number,
    values: Partial<CashRegister>,
  ): Promise<Result<CashRegister>> {
    return this.editor.update(ctx, this.table, id, values);
  }

  delete(ctx: RequestContext, id: number): Promise<Result<CashRegister>> {
    return this.editor.delete(ctx, this.table, id);
  }

  byId(ctx: RequestContext, id: number): Promise<CashRegister | null> {
    return this.db.repository(ctx, CashRegister).findOneBy({ id });
  }

  /** Those that take money, with the default first. */
  inUseAt(ctx: RequestContext, libraryCode: string): Promise<CashRegister[]> {
    return this.db.repository(ctx, CashRegister).find({
      where: { libraryCode, isArchived: false },
      order: { isDefault: 'DESC', name: 'ASC' },
    });
  }

  /** Whoever moves its money or cashes it up holds this lock, so that each line has one period. */
  lock(tx: Transaction, id: number): Promise<CashRegister | null> {
    return this.db
      .repository(tx, CashRegister)
      .findOne({ where: { id }, lock: { mode: 'pessimistic_write' } });
  }

  lastCashUp(ctx: RequestContext, registerId: number): Promise<CashUp | null> {
    return this.db
      .repository(ctx, CashUp)
      .findOne({ where: { registerId }, order: { period: 'DESC' } });
  }

  async openPeriod(ctx: RequestContext, registerId: number): Promise<number> {
    return ((await this.lastCashUp(ctx, registerId))?.period ?? 0) + 1;
  }

  private async check(register: CashRegister, tx: Transaction): Promise<UserError[]> {
    const errors = tidyAmount(register, 'startingFloat', await this.ledger.currency(tx));
    const library = await this.libraries.find(tx, register.libraryCode);
    if (library) register.libraryCode = library.code;
    else if (register.libraryCode)
      errors.push(userError('NOT_FOUND', 'There is no such library.', 'libraryCode'));
    if (register.isArchived) {
      register.isDefault = false;
      if (register.id && (await this.hasTakings(tx, register.id)))
        errors.push(userError('NOT_CASHED_UP', 'Cash it up before you archive it.', 'isArchived'));
    }
    if (library && errors.length === 0 && register.isDefault)
      await this.dropOtherDefault(tx, register);
    return errors;
  }

  private async hasTakings(tx: Transaction, id: number): Promise<boolean> {
    const sql = 'SELECT 1 FROM account_line WHERE register_id = ? AND period = ? LIMIT 1';
    return (await this.db.query(tx, sql, [id, await this.openPeriod(tx, id)])).length > 0;
  }

  private async dropOtherDefault(
    tx: Transaction,
    { id, libraryCode }: CashRegister,
  ): Promise<void> {
    // The library's row, since two new defaults have no register in common to wait for.
    await this.db.query(tx, 'SELECT code FROM library WHERE code = ? FOR UPDATE', [libraryCode]);
    for (const other of await this.inUseAt(tx, libraryCode))
      if (other.isDefault && other.id !== id) await this.update(tx, other.id, { isDefault: false });
  }
}
