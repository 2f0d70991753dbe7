import {
  Ctx,
  IdArg,
  InputArg,
  type ListArgs,
  Lists,
  type Page,
  Payload,
  RequestContext,
  Requires,
  Staff,
  toPayload,
} from '@carrel/core';
import { WRITTEN_ENCODINGS } from '@carrel/tabular';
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
import { CsvProfile } from './csv-profile.entity';
import { CsvProfiles, PROFILE_LIST } from './csv-profiles';
import { CsvProfilePreview, ProfilePreviews } from './profile-previews';
import { ProfileType, Usage } from './usages';
import { SqlExports } from './writing/sql-exports';

const MANAGE = 'tools.manage_csv_profiles';

@InputType({
  description: 'A CSV profile, or changes to one. A new one needs a name and its content.',
})
class CsvProfileInput extends PartialType(OmitType(CsvProfile, ['id']), InputType) {}

@ObjectType({ description: 'The answer of a mutation on a CSV profile.' })
class CsvProfilePayload extends Payload {
  @Field(() => CsvProfile, { nullable: true, description: 'Null if refused.' })
  csvProfile!: CsvProfile | null;
}

@ObjectType({ description: 'An encoding in which a CSV profile can write.' })
class CsvProfileEncoding {
  @Field({ description: "What a profile's `encoding` holds." })
  name!: string;

  @Field({ description: 'What people call it.' })
  label!: string;
}

@ObjectType({ description: 'A Koha table whose columns an SQL profile may name.' })
class CsvProfileTable {
  @Field({ description: 'Its name.' })
  name!: string;

  @Field(() => [String], { description: 'Its columns.' })
  columns!: string[];
}

@Resolver(() => CsvProfile)
export class CsvProfilesResolver {
  constructor(
    private readonly lists: Lists,
    private readonly profiles: CsvProfiles,
    private readonly previews: ProfilePreviews,
    private readonly sql: SqlExports,
  ) {}

  @Query(() => PROFILE_LIST.pageType, { description: 'The CSV profiles.' })
  @Staff()
  csvProfiles(
    @Ctx() ctx: RequestContext,
    @Args({ type: () => PROFILE_LIST.argsType }) args: ListArgs,
  ): Promise<Page<CsvProfile>> {
    return this.lists.page(ctx, PROFILE_LIST, args);
  }

  @Query(() => [CsvProfile], { description: 'All the CSV profiles of one usage, for a menu.' })
  @Staff()
  csvProfilesFor(
    @Ctx() ctx: RequestContext,
    @Args('usage', { type: () => Usage, description: 'What they export.' }) usage: Usage,
  ): Promise<CsvProfile[]> {
    return this.profiles.usedFor(ctx, usage);
  }

  @Query(() => CsvProfile, { nullable: true, description: 'One CSV profile.' })
  @Staff()
  csvProfile(@Ctx() ctx: RequestContext, @IdArg() id: number): Promise<CsvProfile | null> {
    return this.profiles.find(ctx, { id });
  }

  @Query(() => [CsvProfileEncoding], { description: 'The encodings that a profile can have.' })
  @Requires(MANAGE)
  csvProfileEncodings(): readonly CsvProfileEncoding[] {
    return WRITTEN_ENCODINGS;
  }

  @Query(() => [CsvProfileTable], { description: 'What the SQL profiles of a usage can read.' })
  @Requires(MANAGE)
  async csvProfileTables(
    @Ctx() ctx: RequestContext,
    @Args('usage', { type: () => Usage, description: 'What they export.' }) usage: Usage,
  ): Promise<CsvProfileTable[]> {
    const tables = await this.sql.tables(ctx, usage);
    return [...tables].map(([name, columns]) => ({ name, columns: columns ?? [] }));
  }

  @Query(() => CsvProfilePreview, { description: 'Tries a CSV profile without saving it.' })
  @Requires(MANAGE)
  csvProfilePreview(
    @Ctx() ctx: RequestContext,
    @InputArg() input: CsvProfileInput,
    @Args('search', {
      type: () => String,
      nullable: true,
      description: "Part of a title, or a record's number. Without it, the newest are shown.",
    })
    search?: string | null,
  ): Promise<CsvProfilePreview> {
    return this.previews.of(ctx, input, search?.trim() ?? '');
  }

  @Mutation(() => CsvProfilePayload, { description: 'Adds a CSV profile.' })
  @Requires(MANAGE)
  async csvProfileCreate(
    @Ctx() ctx: RequestContext,
    @InputArg() input: CsvProfileInput,
  ): Promise<CsvProfilePayload> {
    return toPayload('csvProfile', await this.profiles.create(ctx, input));
  }

  @Mutation(() => CsvProfilePayload, { description: 'Changes a CSV profile.' })
  @Requires(MANAGE)
  async csvProfileUpdate(
    @Ctx() ctx: RequestContext,
    @IdArg() id: number,
    @InputArg() input: CsvProfileInput,
  ): Promise<CsvProfilePayload> {
    return toPayload('csvProfile', await this.profiles.update(ctx, id, input));
  }

  @Mutation(() => CsvProfilePayload, { description: 'Deletes a CSV profile.' })
  @Requires(MANAGE)
  async csvProfileDelete(
    @Ctx() ctx: RequestContext,
    @IdArg() id: number,
  ): Promise<CsvProfilePayload> {
    return toPayload('csvProfile', await this.profiles.delete(ctx, id));
  }

  @ResolveField(() => ProfileType, { description: 'Its type, which follows from its usage.' })
  type(@Parent() { usage }: CsvProfile): ProfileType {
    return usage === Usage.RECORDS ? ProfileType.MARC : ProfileType.SQL;
  }
}
