import { ADMINISTRATION_LOG } from '@carrel/admin';
import {
  Ctx,
  type EditableTable,
  IdArg,
  InputArg,
  isEmailAddress,
  List,
  type ListArgs,
  Lists,
  type Page,
  Payload,
  RecordEditor,
  RequestContext,
  Requires,
  Staff,
  toPayload,
  userError,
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
import { SmsProvider } from './sms-provider.entity';

const PROVIDER_LIST = new List<SmsProvider>({
  name: 'SmsProvider',
  node: SmsProvider,
  key: 'id',
  sorts: { NAME: ['name'] },
  searches: ['name', 'domain'],
});

const PROVIDER_TABLE: EditableTable<SmsProvider> = {
  entity: SmsProvider,
  key: 'id',
  uniqueField: 'name',
  noun: 'SMS provider',
  auditModule: ADMINISTRATION_LOG,
  check: ({ domain }) =>
    !domain || isEmailAddress(`1@${domain}`)
      ? []
      : [userError('INVALID', 'Give what follows the @, such as sms.example.com.', 'domain')],
};

@InputType({ description: "A provider's fields. A new one needs both." })
class SmsProviderInput extends OmitType(PartialType(SmsProvider, InputType), ['id']) {}

@ObjectType({ description: 'The answer of a mutation on an SMS provider.' })
class SmsProviderPayload extends Payload {
  @Field(() => SmsProvider, { nullable: true, description: 'Null if refused.' })
  provider!: SmsProvider | null;
}

@Resolver()
export class SmsProvidersResolver {
  constructor(
    private readonly lists: Lists,
    private readonly editor: RecordEditor,
  ) {}

  @Query(() => PROVIDER_LIST.pageType, { description: 'The e-mail-to-SMS services.' })
  @Staff()
  smsProviders(
    @Ctx() ctx: RequestContext,
    @Args({ type: () => PROVIDER_LIST.argsType }) args: ListArgs,
  ): Promise<Page<SmsProvider>> {
    return this.lists.page(ctx, PROVIDER_LIST, args);
  }

  @Mutation(() => SmsProviderPayload, { description: 'Adds an e-mail-to-SMS service.' })
  @Requires('parameters.manage_sysprefs')
  async smsProviderCreate(
    @Ctx() ctx: RequestContext,
    @InputArg() input: SmsProviderInput,
  ): Promise<SmsProviderPayload> {
    return toPayload('provider', await this.editor.create(ctx, PROVIDER_TABLE, input));
  }

  @Mutation(() => SmsProviderPayload, { description: 'Changes an e-mail-to-SMS service.' })
  @Requires('parameters.manage_sysprefs')
  async smsProviderUpdate(
    @Ctx() ctx: RequestContext,
    @IdArg() id: number,
    @InputArg() input: SmsProviderInput,
  ): Promise<SmsProviderPayload> {
    return toPayload('provider', await this.editor.update(ctx, PROVIDER_TABLE, id, input));
  }

  @Mutation(() => SmsProviderPayload, { description: 'Deletes an e-mail-to-SMS service.' })
  @Requires('parameters.manage_sysprefs')
  async smsProviderDelete(
    @Ctx() ctx: RequestContext,
    @IdArg() id: number,
  ): Promise<SmsProviderPayload> {
    return toPayload('provider', await this.editor.delete(ctx, PROVIDER_TABLE, id));
  }
}
