import {
  Ctx,
  Database,
  IdArg,
  Idempotency,
  IdempotencyKeyArg,
  InputArg,
  ok,
  Payload,
  RequestContext,
  Requires,
  type Result,
  toEmptyPayload,
  toPayload,
  type Transaction,
} from '@carrel/core';
import { Args, Mutation, Resolver } from '@nestjs/graphql';
import { Accounts } from '../accounts/accounts';
import { SaleInput, Sales } from '../sales/sales';
import { Corrections } from './corrections';
import { ManualLines } from './manual-lines';
import {
  AccountLinePayload,
  ManualChargeInput,
  ManualCreditInput,
  PayInput,
  PayOutInput,
  RefundInput,
  SettlingInput,
} from './payment-inputs';
import { Payments } from './payments';

@Resolver()
export class PaymentsResolver {
  constructor(
    private readonly db: Database,
    private readonly idempotency: Idempotency,
    private readonly accounts: Accounts,
    private readonly manual: ManualLines,
    private readonly payments: Payments,
    private readonly corrections: Corrections,
    private readonly sales: Sales,
  ) {}

  @Mutation(() => AccountLinePayload, { description: "Adds a charge to a patron's account." })
  @Requires('updatecharges.manual_invoice')
  accountCharge(
    @Ctx() ctx: RequestContext,
    @IdArg('patronId', 'Whose account.') patronId: number,
    @InputArg() input: ManualChargeInput,
    @IdempotencyKeyArg() key?: string | null,
  ): Promise<AccountLinePayload> {
    return this.once(ctx, key, ['accountCharge', patronId, input], (tx) =>
      this.manual.add(tx, patronId, 'charge', input),
    );
  }

  @Mutation(() => AccountLinePayload, { description: "Adds a credit to a patron's account." })
  @Requires('updatecharges.manual_credit')
  accountCredit(
    @Ctx() ctx: RequestContext,
    @IdArg('patronId', 'Whose account.') patronId: number,
    @InputArg() input: ManualCreditInput,
    @IdempotencyKeyArg() key?: string | null,
  ): Promise<AccountLinePayload> {
    return this.once(ctx, key, ['accountCredit', patronId, input], (tx) =>
      this.manual.add(tx, patronId, 'credit', input),
    );
  }

  @Mutation(() => AccountLinePayload, {
    description: "Takes a payment. It can't be more than is owed.",
  })
  @Requires('updatecharges.remaining_permissions')
  accountPay(
    @Ctx() ctx: RequestContext,
    @IdArg('patronId', 'Whose account.') patronId: number,
    @InputArg() input: PayInput,
    @IdempotencyKeyArg() key?: string | null,
  ): Promise<AccountLinePayload> {
    return this.once(ctx, key, ['accountPay', patronId, input], (tx) =>
      this.payments.pay(tx, patronId, input),
    );
  }

  @Mutation(() => AccountLinePayload, {
    description: 'Lets a patron off charges, or a part of them.',
  })
  @Requires('updatecharges.writeoff')
  accountWriteOff(
    @Ctx() ctx: RequestContext,
    @IdArg('patronId', 'Whose account.') patronId: number,
    @InputArg() input: SettlingInput,
    @IdempotencyKeyArg() key?: string | null,
  ): Promise<AccountLinePayload> {
    return this.once(ctx, key, ['accountWriteOff', patronId, input], (tx) =>
      this.payments.writeOff(tx, patronId, input),
    );
  }

  @Mutation(() => AccountLinePayload, {
    description:
      'Takes back a payment, write-off, credit or manual charge that was made by mistake.',
  })
  @Requires('updatecharges.remaining_permissions')
  accountVoid(
    @Ctx() ctx: RequestContext,
    @IdArg('id', 'Which line.') id: number,
    @Args('note', { type: () => String, nullable: true, description: 'Why.' }) note: string | null,
    @IdempotencyKeyArg() key?: string | null,
  ): Promise<AccountLinePayload> {
    return this.once(ctx, key, ['accountVoid', id, note], (tx) =>
      this.corrections.void(tx, id, note),
    );
  }

  @Mutation(() => AccountLinePayload, {
    description: "Gives back money that was received for a charge on a patron's account.",
  })
  @Requires('updatecharges.refund')
  accountRefund(
    @Ctx() ctx: RequestContext,
    @IdArg('id', 'Which line.') id: number,
    @InputArg() input: RefundInput,
    @IdempotencyKeyArg() key?: string | null,
  ): Promise<AccountLinePayload> {
    return this.once(ctx, key, ['accountRefund', id, input], (tx) =>
      this.corrections.refund(tx, id, input, 'account'),
    );
  }

  @Mutation(() => AccountLinePayload, {
    description: 'Hands a patron the credit that came in as money.',
  })
  @Requires('updatecharges.payout')
  accountPayOut(
    @Ctx() ctx: RequestContext,
    @IdArg('patronId', 'Whose account.') patronId: number,
    @InputArg() input: PayOutInput,
    @IdempotencyKeyArg() key?: string | null,
  ): Promise<AccountLinePayload> {
    return this.once(ctx, key, ['accountPayOut', patronId, input], (tx) =>
      this.corrections.payOut(tx, patronId, input),
    );
  }

  @Mutation(() => AccountLinePayload, { description: 'Sells listed items to anyone.' })
  @Requires('cash_management.takepayment')
  saleRecord(
    @Ctx() ctx: RequestContext,
    @InputArg() input: SaleInput,
    @IdempotencyKeyArg() key?: string | null,
  ): Promise<AccountLinePayload> {
    return this.once(ctx, key, ['saleRecord', input], (tx) => this.sales.sell(tx, input));
  }

  @Mutation(() => AccountLinePayload, {
    description: 'Gives back money for a sold item. It needs a `tender`.',
  })
  @Requires('cash_management.anonymous_refund')
  saleRefund(
    @Ctx() ctx: RequestContext,
    @IdArg('id', 'Which line.') id: number,
    @InputArg() input: RefundInput,
    @IdempotencyKeyArg() key?: string | null,
  ): Promise<AccountLinePayload> {
    return this.once(ctx, key, ['saleRefund', id, input], (tx) =>
      this.corrections.refund(tx, id, input, 'sale'),
    );
  }

  @Mutation(() => Payload, {
    description: "Sets a patron's unused credit against their charges, oldest first.",
  })
  @Requires('updatecharges.remaining_permissions')
  async accountApplyCredit(
    @Ctx() ctx: RequestContext,
    @IdArg('patronId', 'Whose account.') patronId: number,
  ): Promise<Payload> {
    return toEmptyPayload(
      await this.db.transaction(ctx, (tx) => this.payments.applyCredit(tx, patronId)),
    );
  }

  private async once(
    ctx: RequestContext,
    key: string | null | undefined,
    request: unknown,
    work: (tx: Transaction) => Promise<Result<number>>,
  ): Promise<AccountLinePayload> {
    const id = await this.idempotency.transaction(ctx, key, request, work);
    return toPayload('line', id.ok ? ok(await this.accounts.line(ctx, Number(id.value))) : id);
  }
}
