import { Libraries, Library } from '@carrel/admin';
import {
  Ctx,
  IdArg,
  InputArg,
  type ListArgs,
  Lists,
  type Page,
  Payload,
  Preferences,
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
  Parent,
  PartialType,
  Query,
  ResolveField,
  Resolver,
} from '@nestjs/graphql';
import { Text } from '../payments/payment-inputs';
import { FINE_PAYMENT_AUTO_POPUP, USE_CASH_REGISTERS } from '../preferences';
import { Sales } from '../sales/sales';
import { CashTypes } from '../types/types';
import { PaymentType } from '../types/types.entity';
import { CashRegister } from './register.entity';
import { REGISTER_LIST, Registers } from './registers';

const MANAGE = 'parameters.manage_cash_registers';

@InputType({ description: 'A new register. It needs a library and a name.' })
class CashRegisterCreateInput extends PartialType(
  OmitType(CashRegister, ['id', 'startingFloat'], InputType),
) {
  @Text('The cash that stays in the drawer after a cash-up: 50.00 or 50,00.')
  startingFloat?: string | null;
}

@InputType({ description: 'Changes to a register. It never moves to another library.' })
class CashRegisterUpdateInput extends OmitType(CashRegisterCreateInput, ['libraryCode']) {}

@ObjectType({ description: 'The answer of a mutation on a register.' })
class CashRegisterPayload extends Payload {
  @Field(() => CashRegister, { nullable: true, description: 'Null if refused.' })
  register!: CashRegister | null;
}

@ObjectType({ description: "How money is taken at the caller's library." })
class CashDesk {
  @Field({ description: 'UseCashRegisters.' })
  usesRegisters!: boolean;

  @Field({ description: 'EnablePointOfSale, together with UseCashRegisters.' })
  sells!: boolean;

  @Field({ description: 'FinePaymentAutoPopup.' })
  printsReceipts!: boolean;

  @Field(() => [CashRegister], { description: 'The registers in use, with the default first.' })
  registers!: CashRegister[];

  @Field(() => [PaymentType], { description: 'The payment types in use, with cash first.' })
  paymentTypes!: PaymentType[];
}

@Resolver(() => CashRegister)
export class RegistersResolver {
  constructor(
    private readonly lists: Lists,
    private readonly registers: Registers,
    private readonly libraries: Libraries,
    private readonly preferences: Preferences,
    private readonly types: CashTypes,
    private readonly sales: Sales,
  ) {}

  @Query(() => CashDesk, { description: "How money is taken at the caller's library." })
  @Staff()
  async cashDesk(@Ctx() ctx: RequestContext): Promise<CashDesk> {
    return {
      usesRegisters: await this.preferences.get(ctx, USE_CASH_REGISTERS),
      sells: await this.sales.areOn(ctx),
      printsReceipts: await this.preferences.get(ctx, FINE_PAYMENT_AUTO_POPUP),
      registers: await this.registers.inUseAt(ctx, ctx.actor?.libraryCode ?? ''),
      paymentTypes: (await this.types.paymentTypes(ctx)).filter((type) => !type.isArchived),
    };
  }

  @Query(() => REGISTER_LIST.pageType, { description: "All libraries' registers." })
  @Staff()
  cashRegisters(
    @Ctx() ctx: RequestContext,
    @Args({ type: () => REGISTER_LIST.argsType }) args: ListArgs,
  ): Promise<Page<CashRegister>> {
    return this.lists.page(ctx, REGISTER_LIST, args);
  }

  @Mutation(() => CashRegisterPayload, { description: 'Adds a register.' })
  @Requires(MANAGE)
  async cashRegisterCreate(
    @Ctx() ctx: RequestContext,
    @InputArg() input: CashRegisterCreateInput,
  ): Promise<CashRegisterPayload> {
    return toPayload('register', await this.registers.create(ctx, input));
  }

  @Mutation(() => CashRegisterPayload, { description: 'Changes, archives or restores a register.' })
  @Requires(MANAGE)
  async cashRegisterUpdate(
    @Ctx() ctx: RequestContext,
    @IdArg() id: number,
    @InputArg() input: CashRegisterUpdateInput,
  ): Promise<CashRegisterPayload> {
    return toPayload('register', await this.registers.update(ctx, id, input));
  }

  @Mutation(() => CashRegisterPayload, { description: 'Deletes a register that was never used.' })
  @Requires(MANAGE)
  async cashRegisterDelete(
    @Ctx() ctx: RequestContext,
    @IdArg() id: number,
  ): Promise<CashRegisterPayload> {
    return toPayload('register', await this.registers.delete(ctx, id));
  }

  @ResolveField(() => Library, { description: 'Where it stands.' })
  library(@Ctx() ctx: RequestContext, @Parent() register: CashRegister): Promise<Library | null> {
    return this.libraries.find(ctx, register.libraryCode);
  }
}
