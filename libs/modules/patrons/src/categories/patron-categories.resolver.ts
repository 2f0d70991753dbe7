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
import { CATEGORY_LIST, PATRON_CATEGORY_TABLE } from './patron-categories';
import { PatronCategory } from './patron-category.entity';

@InputType('PatronCategoryCreateInput', {
  description: 'A new category. It needs a code, a name, and either months or an end date.',
})
class CreateInput extends PartialType(PatronCategory, InputType) {}

@InputType('PatronCategoryUpdateInput', {
  description: 'Changes to a category. Its code never changes.',
})
class UpdateInput extends OmitType(CreateInput, ['code']) {}

@ObjectType('PatronCategoryPayload', {
  description: 'The answer of a mutation on a patron category.',
})
class CategoryPayload extends Payload {
  @Field(() => PatronCategory, { nullable: true, description: 'Null if refused.' })
  category!: PatronCategory | null;
}

@Resolver()
export class PatronCategoriesResolver {
  constructor(
    private readonly lists: Lists,
    private readonly editor: RecordEditor,
  ) {}

  @Query(() => CATEGORY_LIST.pageType, { description: 'The categories of patrons.' })
  @Staff()
  patronCategories(
    @Ctx() ctx: RequestContext,
    @Args({ type: () => CATEGORY_LIST.argsType }) args: ListArgs,
  ): Promise<Page<PatronCategory>> {
    return this.lists.page(ctx, CATEGORY_LIST, args);
  }

  @Mutation(() => CategoryPayload, { description: 'Adds a patron category.' })
  @Requires('parameters.manage_patron_categories')
  async patronCategoryCreate(
    @Ctx() ctx: RequestContext,
    @InputArg() input: CreateInput,
  ): Promise<CategoryPayload> {
    return toPayload('category', await this.editor.create(ctx, PATRON_CATEGORY_TABLE, input));
  }

  @Mutation(() => CategoryPayload, { description: 'Changes a patron category.' })
  @Requires('parameters.manage_patron_categories')
  async patronCategoryUpdate(
    @Ctx() ctx: RequestContext,
    @CodeArg() code: string,
    @InputArg() input: UpdateInput,
  ): Promise<CategoryPayload> {
    return toPayload('category', await this.editor.update(ctx, PATRON_CATEGORY_TABLE, code, input));
  }

  @Mutation(() => CategoryPayload, { description: 'Deletes a category that has no patrons.' })
  @Requires('parameters.manage_patron_categories')
  async patronCategoryDelete(
    @Ctx() ctx: RequestContext,
    @CodeArg() code: string,
  ): Promise<CategoryPayload> {
    return toPayload('category', await this.editor.delete(ctx, PATRON_CATEGORY_TABLE, code));
  }
}
