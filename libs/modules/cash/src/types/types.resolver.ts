import {
  CodeArg,
  Ctx,
  InputArg,
  type ListArgs,
  Lists,
  type Page,
  Payload,
  RecordEditor,
  RequestContext,
  Requires,
  Staff,
  toPayload,
} from '@carrel/core';
import {
  Args,
  Field,
  InputType,
  Mutation,
  ObjectType,
  OmitType,
  PartialType,
  Query,
  Resolver,
} from '@nestjs/graphql';
import { ACCOUNT_TYPE_LIST, CashTypes, PAYMENT_TYPE_LIST, PAYMENT_TYPE_TABLE } from './types';
import { AccountType, PaymentType } from './types.entity';

const MANAGE = 'parameters.manage_accounts';

@InputType({ description: 'A new account type. It needs a code and a name.' })
class AccountTypeCreateInput extends PartialType(
  OmitType(AccountType, ['isSystem', 'defaultAmount'], InputType),
) {
  @Field(() => String, { nullable: true, description: 'Its usual amount or price: 1.50 or 1,50.' })
  defaultAmount?: string | null;
}

@InputType({ description: 'Changes to an account type. Its code and its side never change.' })
class AccountTypeUpdateInput extends OmitType(AccountTypeCreateInput, ['code', 'isCredit']) {}

@InputType({ description: 'A new payment type. It needs a code and a name.' })
class PaymentTypeCreateInput extends PartialType(PaymentType, InputType) {}

@InputType({ description: 'Changes to a payment type. Its code never changes.' })
class PaymentTypeUpdateInput extends OmitType(PaymentTypeCreateInput, ['code']) {}

@ObjectType({ description: 'The answer of a mutation on an account type.' })
class AccountTypePayload extends Payload {
  @Field(() => AccountType, { nullable: true, description: 'Null if refused.' })
  accountType!: AccountType | null;
}

@ObjectType({ description: 'The answer of a mutation on a payment type.' })
class PaymentTypePayload extends Payload {
  @Field(() => PaymentType, { nullable: true, description: 'Null if refused.' })
  paymentType!: PaymentType | null;
}

@Resolver()
export class CashTypesResolver {
  constructor(
    private readonly lists: Lists,
    private readonly editor: RecordEditor,
    private readonly types: CashTypes,
  ) {}

  @Query(() => ACCOUNT_TYPE_LIST.pageType, {
    description: 'The kinds of charge and credit, and the items for sale.',
  })
  @Staff()
  accountTypes(
    @Ctx() ctx: RequestContext,
    @Args({ type: () => ACCOUNT_TYPE_LIST.argsType }) args: ListArgs,
  ): Promise<Page<AccountType>> {
    return this.lists.page(ctx, ACCOUNT_TYPE_LIST, args);
  }

  @Mutation(() => AccountTypePayload, { description: 'Adds an account type.' })
  @Requires(MANAGE)
  async accountTypeCreate(
    @Ctx() ctx: RequestContext,
    @InputArg() input: AccountTypeCreateInput,
  ): Promise<AccountTypePayload> {
    return toPayload(
      'accountType',
      await this.editor.create(ctx, this.types.accountTypeTable, input),
    );
  }

  @Mutation(() => AccountTypePayload, { description: 'Changes an account type.' })
  @Requires(MANAGE)
  async accountTypeUpdate(
    @Ctx() ctx: RequestContext,
    @CodeArg() code: string,
    @InputArg() input: AccountTypeUpdateInput,
  ): Promise<AccountTypePayload> {
    return toPayload(
      'accountType',
      await this.editor.update(ctx, this.types.accountTypeTable, code, input),
    );
  }

  @Mutation(() => AccountTypePayload, { description: 'Deletes an account type that no line has.' })
  @Requires(MANAGE)
  async accountTypeDelete(
    @Ctx() ctx: RequestContext,
    @CodeArg() code: string,
  ): Promise<AccountTypePayload> {
    return toPayload('accountType', await this.types.deleteAccountType(ctx, code));
  }

  @Query(() => PAYMENT_TYPE_LIST.pageType, {
    description: 'The ways in which money changes hands.',
  })
  @Staff()
  paymentTypes(
    @Ctx() ctx: RequestContext,
    @Args({ type: () => PAYMENT_TYPE_LIST.argsType }) args: ListArgs,
  ): Promise<Page<PaymentType>> {
    return this.lists.page(ctx, PAYMENT_TYPE_LIST, args);
  }

  @Mutation(() => PaymentTypePayload, { description: 'Adds a payment type.' })
  @Requires(MANAGE)
  async paymentTypeCreate(
    @Ctx() ctx: RequestContext,
    @InputArg() input: PaymentTypeCreateInput,
  ): Promise<PaymentTypePayload> {
    return toPayload('paymentType', await this.editor.create(ctx, PAYMENT_TYPE_TABLE, input));
  }

  @Mutation(() => PaymentTypePayload, { description: 'Changes a payment type.' })
  @Requires(MANAGE)
  async paymentTypeUpdate(
    @Ctx() ctx: RequestContext,
    @CodeArg() code: string,
    @InputArg() input: PaymentTypeUpdateInput,
  ): Promise<PaymentTypePayload> {
    return toPayload('paymentType', await this.editor.update(ctx, PAYMENT_TYPE_TABLE, code, input));
  }

  @Mutation(() => PaymentTypePayload, { description: 'Deletes a payment type that no line has.' })
  @Requires(MANAGE)
  async paymentTypeDelete(
    @Ctx() ctx: RequestContext,
    @CodeArg() code: string,
  ): Promise<PaymentTypePayload> {
    return toPayload('paymentType', await this.editor.delete(ctx, PAYMENT_TYPE_TABLE, code));
  }
}
