import {
  CodeArg,
  Ctx,
  IdArg,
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
import { AuthorisedValue, AuthorisedValueCategory } from './authorised-value.entity';
import { CATEGORY_LIST, CATEGORY_TABLE, VALUE_LIST, VALUE_TABLE } from './authorised-values';

@InputType('AuthorisedValueCategoryCreateInput', {
  description: 'A new category. It needs a code.',
})
class CategoryCreateInput extends PartialType(AuthorisedValueCategory, InputType) {}

@InputType('AuthorisedValueCategoryUpdateInput', { description: 'Changes to a category.' })
class CategoryUpdateInput extends OmitType(CategoryCreateInput, ['code']) {}

@InputType('AuthorisedValueCreateInput', {
  description: 'A new value. It needs a category, a value and a label.',
})
class ValueCreateInput extends OmitType(PartialType(AuthorisedValue, InputType), ['id']) {}

@InputType('AuthorisedValueUpdateInput', {
  description: 'New labels. Records hold the value, so it never changes.',
})
class ValueUpdateInput extends OmitType(ValueCreateInput, ['categoryCode', 'value']) {}

@ObjectType('AuthorisedValueCategoryPayload', {
  description: 'The answer of a mutation on a category.',
})
class CategoryPayload extends Payload {
  @Field(() => AuthorisedValueCategory, { nullable: true, description: 'Null if refused.' })
  category!: AuthorisedValueCategory | null;
}

@ObjectType('AuthorisedValuePayload', { description: 'The answer of a mutation on a value.' })
class ValuePayload extends Payload {
  @Field(() => AuthorisedValue, { nullable: true, description: 'Null if refused.' })
  authorisedValue!: AuthorisedValue | null;
}

@Resolver()
export class AuthorisedValuesResolver {
  constructor(
    private readonly lists: Lists,
    private readonly editor: RecordEditor,
  ) {}

  @Query(() => CATEGORY_LIST.pageType, { description: 'The named lists of values.' })
  @Staff()
  authorisedValueCategories(
    @Ctx() ctx: RequestContext,
    @Args({ type: () => CATEGORY_LIST.argsType }) args: ListArgs,
  ): Promise<Page<AuthorisedValueCategory>> {
    return this.lists.page(ctx, CATEGORY_LIST, args);
  }

  @Query(() => VALUE_LIST.pageType, { description: 'The values of every category.' })
  @Staff()
  authorisedValues(
    @Ctx() ctx: RequestContext,
    @Args({ type: () => VALUE_LIST.argsType }) args: ListArgs,
  ): Promise<Page<AuthorisedValue>> {
    return this.lists.page(ctx, VALUE_LIST, args);
  }

  @Mutation(() => CategoryPayload, { description: 'Adds a category of values.' })
  @Requires('parameters.manage_auth_values')
  async authorisedValueCategoryCreate(
    @Ctx() ctx: RequestContext,
    @InputArg() input: CategoryCreateInput,
  ): Promise<CategoryPayload> {
    return toPayload('category', await this.editor.create(ctx, CATEGORY_TABLE, input));
  }

  @Mutation(() => CategoryPayload, { description: 'Changes a category of values.' })
  @Requires('parameters.manage_auth_values')
  async authorisedValueCategoryUpdate(
    @Ctx() ctx: RequestContext,
    @CodeArg() code: string,
    @InputArg() input: CategoryUpdateInput,
  ): Promise<CategoryPayload> {
    return toPayload('category', await this.editor.update(ctx, CATEGORY_TABLE, code, input));
  }

  @Mutation(() => CategoryPayload, { description: 'Deletes a category that is empty and unused.' })
  @Requires('parameters.manage_auth_values')
  async authorisedValueCategoryDelete(
    @Ctx() ctx: RequestContext,
    @CodeArg() code: string,
  ): Promise<CategoryPayload> {
    return toPayload('category', await this.editor.delete(ctx, CATEGORY_TABLE, code));
  }

  @Mutation(() => ValuePayload, { description: 'Adds a value to a category.' })
  @Requires('parameters.manage_auth_values')
  async authorisedValueCreate(
    @Ctx() ctx: RequestContext,
    @InputArg() input: ValueCreateInput,
  ): Promise<ValuePayload> {
    return toPayload('authorisedValue', await this.editor.create(ctx, VALUE_TABLE, input));
  }

  @Mutation(() => ValuePayload, { description: "Changes a value's labels." })
  @Requires('parameters.manage_auth_values')
  async authorisedValueUpdate(
    @Ctx() ctx: RequestContext,
    @IdArg() id: number,
    @InputArg() input: ValueUpdateInput,
  ): Promise<ValuePayload> {
    return toPayload('authorisedValue', await this.editor.update(ctx, VALUE_TABLE, id, input));
  }

  @Mutation(() => ValuePayload, { description: 'Deletes a value. Records that hold it keep it.' })
  @Requires('parameters.manage_auth_values')
  async authorisedValueDelete(
    @Ctx() ctx: RequestContext,
    @IdArg() id: number,
  ): Promise<ValuePayload> {
    return toPayload('authorisedValue', await this.editor.delete(ctx, VALUE_TABLE, id));
  }
}
