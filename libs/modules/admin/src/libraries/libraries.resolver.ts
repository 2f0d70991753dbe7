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
import { LIBRARY_LIST, LIBRARY_TABLE } from './libraries';
import { Library } from './library.entity';

@InputType({ description: 'A new library. It needs a code and a name.' })
class LibraryCreateInput extends PartialType(Library, InputType) {}

@InputType({ description: 'Changes to a library. Its code never changes.' })
class LibraryUpdateInput extends OmitType(LibraryCreateInput, ['code']) {}

@ObjectType({ description: 'The answer of a mutation on a library.' })
class LibraryPayload extends Payload {
  @Field(() => Library, { nullable: true, description: 'Null if refused.' })
  library!: Library | null;
}

@Resolver()
export class LibrariesResolver {
  constructor(
    private readonly lists: Lists,
    private readonly editor: RecordEditor,
  ) {}

  @Query(() => LIBRARY_LIST.pageType, { description: 'The branches.' })
  @Staff()
  libraries(
    @Ctx() ctx: RequestContext,
    @Args({ type: () => LIBRARY_LIST.argsType }) args: ListArgs,
  ): Promise<Page<Library>> {
    return this.lists.page(ctx, LIBRARY_LIST, args);
  }

  @Mutation(() => LibraryPayload, { description: 'Adds a library.' })
  @Requires('parameters.manage_libraries')
  async libraryCreate(
    @Ctx() ctx: RequestContext,
    @InputArg() input: LibraryCreateInput,
  ): Promise<LibraryPayload> {
    return toPayload('library', await this.editor.create(ctx, LIBRARY_TABLE, input));
  }

  @Mutation(() => LibraryPayload, { description: 'Changes a library.' })
  @Requires('parameters.manage_libraries')
  async libraryUpdate(
    @Ctx() ctx: RequestContext,
    @CodeArg() code: string,
    @InputArg() input: LibraryUpdateInput,
  ): Promise<LibraryPayload> {
    return toPayload('library', await this.editor.update(ctx, LIBRARY_TABLE, code, input));
  }

  @Mutation(() => LibraryPayload, { description: 'Deletes a library that nothing belongs to.' })
  @Requires('parameters.manage_libraries')
  async libraryDelete(
    @Ctx() ctx: RequestContext,
    @CodeArg() code: string,
  ): Promise<LibraryPayload> {
    return toPayload('library', await this.editor.delete(ctx, LIBRARY_TABLE, code));
  }
}
