import { Libraries } from '@carrel/admin';
import {
  AuditLog,
  Clock,
  codeKey,
  Database,
  decimalIn,
  decimalOf,
  Idempotency,
  insertRows,
  List,
  ok,
  refuse,
  refuseAll,
  type RequestContext,
  type Result,
  SortDirection,
  toRowId,
  type Transaction,
} from '@carrel/core';
import { Injectable } from '@nestjs/common';
import { MONEY_LOG } from '../accounts/postings';
import { readAmount } from '../accounts/typed-amount';
import { wordsRefusal } from '../payments/payment-rules';
import { type CashRegister, CashUp } from './register.entity';
import { Registers } from './registers';
import { type Takings, takingsOf } from './takings';
import { TakingsReader } from './takings-reader';
import { ELSEWHERE, isElsewhere } from './tills';

export const CASH_UP_LIST = new List<CashUp>({
  name: 'CashUp',
  node: CashUp,
  key: 'id',
  sorts: { CREATED_AT: ['period'] },
  defaultDirection: SortDirection.DESC,
  searches: ['note', 'actorName'],
});

export interface Count {
  paymentType: string;
  counted: string;
  expected?: string | null;
}

export interface CashUpRequest {
  registerId: string | number;
  counts?: Count[] | null;
  note?: string | null;
}

const MAX_REGISTERS = 100;

/** The takings with what was counted. A surplus or a shortfall needs its note. */
function withCounts(takings: Takings, { counts, note }: CashUpRequest): Result<Takings> {
  const { currency, purposes } = takings;
  const totals = takings.totals.map((total) => ({ ...total }));
  for (const [index, count] of (counts ?? []).entries()) {
    const field = `counts.${index}`;
    const total = totals.find((it) => codeKey(it.paymentType) === codeKey(count.paymentType));
    if (!total) return refuse('NOT_FOUND', 'There is no such payment type in use.', field);
    if (total.counted !== null) return refuse('INVALID', `${total.name} is counted twice.`, field);
    if (count.expected != null && count.expected !== decimalOf(total.expected)) {
      const now = decimalIn(currency, total.expected);
      return refuse(
        'CHANGED',
        `Money has moved meanwhile, and ${now} is now expected. Start the cash-up again.`,
        field,
      );
    }
    const counted = readAmount(count.counted, currency, field, { mayBeZero: true });
    if (!counted.ok) return counted;
    total.counted = counted.value;
  }
  const counted = takingsOf(currency, totals, purposes);
  const off = counted.totals.find(({ difference }) => difference);
  if (!off?.difference || note?.trim()) return ok(counted);
  const [size, way] = off.difference < 0n ? [-off.difference, 'short'] : [off.difference, 'over'];
  return refuse(
    'REQUIRED',
    `${off.name} is ${decimalIn(currency, size)} ${way}. Add a note.`,
    'note',
  );
}

@Injectable()
export class CashUps {
  constructor(
    private readonly db: Database,
    private readonly idempotency: Idempotency,
    private readonly registers: Registers,
    private readonly takings: TakingsReader,
    private readonly libraries: Libraries,
    private readonly audit: AuditLog,
    private readonly clock: Clock,
  ) {}

  byId(ctx: RequestContext, id: number): Promise<CashUp | null> {
    return this.db.repository(ctx, CashUp).findOneBy({ id });
  }

  /** All of the registers or none. */
  async record(
    ctx: RequestContext,
    requests: CashUpRequest[],
    key?: string | null,
  ): Promise<Result<CashUp[]>> {
    const ids = requests.map(({ registerId }) => toRowId(registerId));
    if (ids.length === 0 || ids.length > MAX_REGISTERS || new Set(ids).size < ids.length)
      return refuse('INVALID', `Name 1 to ${MAX_REGISTERS} registers, each once.`);
    const first = await this.idempotency.transaction(
      ctx,
      key,
      ['cash-up', requests],
      async (tx) => {
        const registers = new Map<number, CashRegister | null>();
        for (const id of [...ids].sort((a, b) => a - b))
          registers.set(id, await this.registers.lock(tx, id));
        let firstId: number | null = null;
        for (const [index, request] of requests.entries()) {
          const done = await this.close(tx, registers.get(ids[index]) ?? null, request, firstId);
          if (!done.ok)
            return refuseAll(
              done.errors.map((it) => ({ ...it, field: [String(index), ...(it.field ?? [])] })),
            );
          firstId ??= done.value;
        }
        return ok(firstId ?? 0);
      },
    );
    if (!first.ok) return first;
    const where = [{ id: first.value }, { recordedWithId: first.value }];
    return ok(await this.db.repository(ctx, CashUp).find({ where, order: { id: 'ASC' } }));
  }

  /** A cash-up that another system made. They must come in order, with their lines already in their periods. */
  async recordPast(tx: Transaction, registerId: number, facts: Partial<CashUp>): Promise<void> {
    const register = await this.registers.lock(tx, registerId);
    if (register) await this.add(tx, register, await this.takings.sinceCashUp(tx, register), facts);
  }

  private async close(
    tx: Transaction,
    register: CashRegister | null,
    request: CashUpRequest,
    recordedWithId: number | null,
  ): Promise<Result<number>> {
    if (!register || register.isArchived)
      return refuse('NOT_FOUND', 'There is no such register in use.', 'registerId');
    if (isElsewhere(tx, register)) return ELSEWHERE;
    const takings =
      wordsRefusal(request) ?? withCounts(await this.takings.sinceCashUp(tx, register), request);
    if (!takings.ok) return takings;
    const id = await this.add(tx, register, takings.value, {
      note: request.note?.trim() || null,
      actorId: tx.actor?.id ?? null,
      actorName: tx.actor?.name ?? '',
      recordedWithId,
      createdAt: this.clock.now(),
    });
    const { bankable, difference } = takings.value;
    await this.audit.record(tx, MONEY_LOG, [
      {
        action: 'CASHUP',
        subjectType: 'register',
        subjectId: register.id,
        changes: {
          cashUpId: [null, id],
          bankable: [null, decimalOf(bankable)],
          ...(difference !== null && { difference: [null, decimalOf(difference)] }),
        },
      },
    ]);
    return ok(id);
  }

  private async add(
    tx: Transaction,
    register: CashRegister,
    takings: Takings,
    facts: Partial<CashUp>,
  ): Promise<number> {
    const last = await this.registers.lastCashUp(tx, register.id);
    const { identifiers } = await this.db.repository(tx, CashUp).insert({
      registerId: register.id,
      period: (last?.period ?? 0) + 1,
      registerName: register.name,
      libraryName: (await this.libraries.find(tx, register.libraryCode))?.name ?? '',
      currency: takings.currency,
      since: last?.createdAt ?? null,
      ...facts,
    });
    const id: number = identifiers[0]['id'];
    await this.store(tx, id, takings);
    return id;
  }

  private async store(tx: Transaction, id: number, { totals, purposes }: Takings): Promise<void> {
    await insertRows(
      tx,
      'cash_up_total',
      [
        'cash_up_id',
        'payment_type_code',
        'name',
        'is_cash',
        'starting_float',
        'income',
        'outgoings',
        'counted',
      ],
      totals.map((it) => [
        ...[id, it.paymentType, it.name, it.isCash],
        ...[it.startingFloat, it.income, it.outgoings].map(decimalOf),
        it.counted === null ? null : decimalOf(it.counted),
      ]),
    );
    await insertRows(
      tx,
      'cash_up_purpose',
      ['cash_up_id', 'name', 'income', 'outgoings'],
      purposes.map((it) => [id, it.name, decimalOf(it.income), decimalOf(it.outgoings)]),
    );
  }
}
