import { ChoiceType } from '@carrel/admin';
import {
  BatchPayload,
  Ctx,
  IdArg,
  InputArg,
  Payload,
  RequestContext,
  Requires,
  Staff,
  toPayload,
} from '@carrel/core';
import { ENCODINGS } from '@carrel/tabular';
import { Args, Field, InputType, Mutation, ObjectType, Query, Resolver } from '@nestjs/graphql';
import { ColumnChoice, ImportSettings, ValueChoice } from './import-settings';
import { ImportInspector } from './inspection/import-inspector';
import { InspectionPayload, TargetType } from './inspection/inspection';
import { SavedMapping, SavedMappings } from './mappings/saved-mappings';
import { PatronImport } from './patron-import';

@InputType('PatronImportMappingInput', { description: 'A mapping to keep.' })
class MappingInput {
  @Field({ description: 'Its name. A mapping that has it already is replaced.' })
  name!: string;

  @Field(() => [ColumnChoice], { description: 'What each column fills.' })
  columns!: ColumnChoice[];

  @Field(() => [ValueChoice], { description: 'Values to replace.' })
  values!: ValueChoice[];
}

@ObjectType('PatronImportMappingPayload', { description: 'The answer of a mutation on a mapping.' })
class MappingPayload extends Payload {
  @Field(() => SavedMapping, { nullable: true, description: 'Null if refused.' })
  mapping!: SavedMapping | null;
}

const UploadArg = (): ParameterDecorator =>
  IdArg('uploadId', 'From `POST /uploads?name=NAME`, with the file as the body.');
const SettingsArg = (): ParameterDecorator =>
  Args('input', { description: 'How to read and import the file.' });

@Resolver()
export class PatronImportResolver {
  constructor(
    private readonly imports: PatronImport,
    private readonly inspector: ImportInspector,
    private readonly mappings: SavedMappings,
  ) {}

  @Query(() => [ChoiceType], { description: 'The encodings in which a text file can be read.' })
  @Staff()
  fileEncodings(): ChoiceType[] {
    return ENCODINGS.map(({ name, label }) => ({ value: name, label }));
  }

  @Query(() => [TargetType], { description: 'What the columns of a patron file can fill.' })
  @Requires('tools.import_patrons')
  patronImportTargets(@Ctx() ctx: RequestContext): Promise<TargetType[]> {
    return this.inspector.targets(ctx);
  }

  @Query(() => InspectionPayload, { description: "Detects an uploaded file's format and columns." })
  @Requires('tools.import_patrons')
  async patronImportInspection(
    @Ctx() ctx: RequestContext,
    @UploadArg() uploadId: number,
    @SettingsArg() input: ImportSettings,
  ): Promise<InspectionPayload> {
    return toPayload('inspection', await this.inspector.inspect(ctx, uploadId, input));
  }

  @Query(() => [SavedMapping], { description: 'The saved mappings, by name.' })
  @Requires('tools.import_patrons')
  patronImportMappings(@Ctx() ctx: RequestContext): Promise<SavedMapping[]> {
    return this.mappings.all(ctx);
  }

  @Mutation(() => BatchPayload, {
    description:
      'Starts the preview of an import, in place of any earlier one of the upload. Follow it with `batchProgress`, then `batchApply`.',
  })
  @Requires('tools.import_patrons')
  async patronImportPreview(
    @Ctx() ctx: RequestContext,
    @UploadArg() uploadId: number,
    @SettingsArg() input: ImportSettings,
  ): Promise<BatchPayload> {
    return toPayload('batch', await this.imports.start(ctx, uploadId, input));
  }

  @Mutation(() => MappingPayload, { description: 'Keeps a mapping under a name.' })
  @Requires('tools.import_patrons')
  async patronImportMappingSave(
    @Ctx() ctx: RequestContext,
    @InputArg() input: MappingInput,
  ): Promise<MappingPayload> {
    return toPayload('mapping', await this.mappings.save(ctx, input));
  }

  @Mutation(() => MappingPayload, { description: 'Deletes a saved mapping.' })
  @Requires('tools.import_patrons')
  async patronImportMappingDelete(
    @Ctx() ctx: RequestContext,
    @Args('name', { description: 'Which one.' }) name: string,
  ): Promise<MappingPayload> {
    return toPayload('mapping', await this.mappings.delete(ctx, name));
  }
}
