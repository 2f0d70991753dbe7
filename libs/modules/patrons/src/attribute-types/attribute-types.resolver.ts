import { AuthorisedValue, AuthorisedValues } from '@carrel/admin';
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
  Parent,
  PartialType,
  Query,
  ResolveField,
  Resolver,
} from '@nestjs/graphql';
import { AttributeType } from './attribute-type.entity';
import { ATTRIBUTE_TYPE_LIST, ATTRIBUTE_TYPE_TABLE } from './attribute-types';

@InputType('PatronAttributeTypeCreateInput', {
  description: 'A new type. It needs a code and a name.',
})
class CreateInput extends PartialType(AttributeType, InputType) {}

@InputType('PatronAttributeTypeUpdateInput', {
  description: 'Changes to a type. Its code never changes.',
})
class UpdateInput extends OmitType(CreateInput, ['code']) {}

@ObjectType('PatronAttributeTypePayload', {
  description: 'The answer of a mutation on an attribute type.',
})
class TypePayload extends Payload {
  @Field(() => AttributeType, { nullable: true, description: 'Null if refused.' })
  attributeType!: AttributeType | null;
}

@Resolver(() => AttributeType)
export class AttributeTypesResolver {
  constructor(
    private readonly lists: Lists,
    private readonly editor: RecordEditor,
    private readonly values: AuthorisedValues,
  ) {}

  @Query(() => ATTRIBUTE_TYPE_LIST.pageType, { description: "The library's own patron fields." })
  @Staff()
  patronAttributeTypes(
    @Ctx() ctx: RequestContext,
    @Args({ type: () => ATTRIBUTE_TYPE_LIST.argsType }) args: ListArgs,
  ): Promise<Page<AttributeType>> {
    return this.lists.page(ctx, ATTRIBUTE_TYPE_LIST, args);
  }

  @Mutation(() => TypePayload, { description: 'Adds an attribute type.' })
  @Requires('parameters.manage_patron_attributes')
  async patronAttributeTypeCreate(
    @Ctx() ctx: RequestContext,
    @InputArg() input: CreateInput,
  ): Promise<TypePayload> {
    return toPayload('attributeType', await this.editor.create(ctx, ATTRIBUTE_TYPE_TABLE, input));
  }

  @Mutation(() => TypePayload, { description: 'Changes an attribute type.' })
  @Requires('parameters.manage_patron_attributes')
  async patronAttributeTypeUpdate(
    @Ctx() ctx: RequestContext,
    @CodeArg() code: string,
    @InputArg() input: UpdateInput,
  ): Promise<TypePayload> {
    return toPayload(
      'attributeType',
      await this.editor.update(ctx, ATTRIBUTE_TYPE_TABLE, code, input),
    );
  }

  @Mutation(() => TypePayload, { description: 'Deletes an attribute type that no patron uses.' })
  @Requires('parameters.manage_patron_attributes')
  async patronAttributeTypeDelete(
    @Ctx() ctx: RequestContext,
    @CodeArg() code: string,
  ): Promise<TypePayload> {
    return toPayload('attributeType', await this.editor.delete(ctx, ATTRIBUTE_TYPE_TABLE, code));
  }

  @ResolveField(() => [AuthorisedValue], {
    description: 'The values that it takes. Empty for free text.',
  })
  async authorisedValues(
    @Ctx() ctx: RequestContext,
    @Parent() type: AttributeType,
  ): Promise<AuthorisedValue[]> {
    const code = type.authorisedValueCategoryCode;
    return code ? this.values.inCategory(ctx, code) : [];
  }
}
