import { AuthorisedValues, ChoiceType } from '@carrel/admin';
import { CatalogRecord } from '@carrel/catalog';
import {
  Ctx,
  IdArg,
  InputArg,
  type ListArgs,
  type Page,
  Payload,
  RequestContext,
  Requires,
  toEmptyPayload,
  toPayload,
} from '@carrel/core';
import {
  Args,
  Field,
  Mutation,
  ObjectType,
  Parent,
  Query,
  ResolveField,
  Resolver,
} from '@nestjs/graphql';
import { People } from '../people';
import { PublicAddress } from '../public-address';
import { FileLinks } from './file-links';
import { pathOf, StoredFile, StoredFileInput } from './stored-file.entity';
import { FILE_CATEGORIES, FILE_LIST, mayChange, StoredFiles, UPLOAD } from './stored-files';

@ObjectType({ description: 'The answer of a mutation on an uploaded file.' })
class StoredFilePayload extends Payload {
  @Field(() => StoredFile, { nullable: true, description: 'Null if refused.' })
  file!: StoredFile | null;
}

const OriginArg = (): ParameterDecorator =>
  Args('origin', {
    description: 'Where Carrel is, such as https://library.example. OPACBaseURL overrules it.',
  });

@Resolver(() => StoredFile)
export class StoredFilesResolver {
  constructor(
    private readonly files: StoredFiles,
    private readonly links: FileLinks,
    private readonly values: AuthorisedValues,
    private readonly people: People,
    private readonly address: PublicAddress,
  ) {}

  @Query(() => FILE_LIST.pageType, {
    description: 'The files of the Upload tool. `search` finds any part of a name or hash.',
  })
  @Requires(UPLOAD)
  storedFiles(
    @Ctx() ctx: RequestContext,
    @Args({ type: () => FILE_LIST.argsType }) args: ListArgs,
  ): Promise<Page<StoredFile>> {
    return this.files.page(ctx, args);
  }

  @Query(() => [ChoiceType], { description: 'The authorised values of UPLOAD.' })
  @Requires(UPLOAD)
  async storedFileCategories(@Ctx() ctx: RequestContext): Promise<ChoiceType[]> {
    const values = await this.values.inCategory(ctx, FILE_CATEGORIES);
    return values.map(({ value, label }) => ({ value, label: label ?? value }));
  }

  @Mutation(() => StoredFilePayload, { description: 'Keeps an upload as a file to link to.' })
  @Requires(UPLOAD)
  async storedFileCreate(
    @Ctx() ctx: RequestContext,
    @IdArg('uploadId', 'From POST /uploads.') uploadId: number,
    @InputArg() input: StoredFileInput,
  ): Promise<StoredFilePayload> {
    return toPayload('file', await this.files.create(ctx, uploadId, input));
  }

  @Mutation(() => StoredFilePayload, {
    description: "Changes how a file is kept. Someone else's needs tools.upload_manage.",
  })
  @Requires(UPLOAD)
  async storedFileUpdate(
    @Ctx() ctx: RequestContext,
    @IdArg() id: number,
    @InputArg() input: StoredFileInput,
  ): Promise<StoredFilePayload> {
    return toPayload('file', await this.files.update(ctx, id, input));
  }

  @Mutation(() => Payload, {
    description:
      "Deletes a file that no record or item links to. Someone else's needs tools.upload_manage.",
  })
  @Requires(UPLOAD)
  async storedFileDelete(@Ctx() ctx: RequestContext, @IdArg() id: number): Promise<Payload> {
    return toEmptyPayload(await this.files.delete(ctx, id));
  }

  @Mutation(() => Payload, {
    description:
      "Puts a file's address in a new 856$u of a record. It also needs editcatalogue.edit_catalogue.",
  })
  @Requires(UPLOAD)
  async storedFileAttach(
    @Ctx() ctx: RequestContext,
    @IdArg() id: number,
    @IdArg('recordId', 'Which record.') recordId: number,
    @OriginArg() origin: string,
    @Args('label', {
      type: () => String,
      nullable: true,
      description: "The link's text, for 856$y. The file's name, unless given.",
    })
    label?: string | null,
  ): Promise<Payload> {
    const site = await this.address.of(ctx, origin);
    return toEmptyPayload(await this.files.attach(ctx, id, recordId, { site, label }));
  }

  @Mutation(() => Payload, {
    description:
      'Takes the 856 that links to a file out of a record. It also needs editcatalogue.edit_catalogue.',
  })
  @Requires(UPLOAD)
  async storedFileDetach(
    @Ctx() ctx: RequestContext,
    @IdArg() id: number,
    @IdArg('recordId', 'Which record.') recordId: number,
  ): Promise<Payload> {
    return toEmptyPayload(await this.files.detach(ctx, id, recordId));
  }

  @ResolveField(() => String, { description: 'Where it is downloaded from.' })
  path(@Parent() file: StoredFile): string {
    return pathOf(file);
  }

  @ResolveField(() => String, { description: 'Its whole address, for a link in a record or item.' })
  async url(
    @Ctx() ctx: RequestContext,
    @Parent() file: StoredFile,
    @OriginArg() origin: string,
  ): Promise<string> {
    return (await this.address.of(ctx, origin)) + pathOf(file);
  }

  @ResolveField(() => Date, { nullable: true, description: 'When a temporary file is deleted.' })
  expiresAt(@Ctx() ctx: RequestContext, @Parent() file: StoredFile): Promise<Date | null> {
    return this.files.expiryOf(ctx, file);
  }

  @ResolveField(() => String, { nullable: true, description: 'The name of whoever uploaded it.' })
  async owner(@Ctx() ctx: RequestContext, @Parent() file: StoredFile): Promise<string | null> {
    return (await this.people.byId(ctx, file.ownerId))?.name ?? null;
  }

  @ResolveField(() => Boolean, { description: 'Whether the caller may change or delete it.' })
  isEditable(@Ctx() ctx: RequestContext, @Parent() file: StoredFile): boolean {
    return mayChange(ctx, file);
  }

  @ResolveField(() => [CatalogRecord], { description: 'The records that it is attached to.' })
  records(@Ctx() ctx: RequestContext, @Parent() file: StoredFile): Promise<CatalogRecord[]> {
    return this.links.recordsOf(ctx, file);
  }
}
