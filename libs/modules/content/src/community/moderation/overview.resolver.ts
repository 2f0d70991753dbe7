import { Ctx, Database, Preferences, Public, RequestContext, Staff } from '@carrel/core';
import { Field, Int, ObjectType, Query, Resolver } from '@nestjs/graphql';
import { Comment } from '../comments/comment.entity';
import { TitleLists } from '../lists/title-lists';
import { OPAC_COMMENTS, OPAC_REPORT_PROBLEM, TAGS_ENABLED } from '../preferences';
import { ProblemReport, ProblemReportState } from '../problems/problem-report.entity';
import { TagModeration } from '../tags/tag-moderation';
import { TagState } from '../tags/tag.entity';

@ObjectType({ description: 'What patrons may add to the public catalogue.' })
class CommunitySettings {
  @Field({ description: 'OPACComments.' })
  takesComments!: boolean;

  @Field({ description: 'TagsEnabled.' })
  takesTags!: boolean;

  @Field({ description: 'OPACReportProblem.' })
  takesProblemReports!: boolean;

  @Field({ description: 'Whether the caller may make a list public.' })
  takesPublicLists!: boolean;
}

@ObjectType({ description: 'What waits for a moderator. A count is null without its permission.' })
class ModerationCounts {
  @Field(() => Int, { nullable: true, description: 'Comments that are not approved.' })
  comments!: number | null;

  @Field(() => Int, { nullable: true, description: 'Pending tags.' })
  tags!: number | null;

  @Field(() => Int, {
    nullable: true,
    description: 'New reports. Null too while OPACReportProblem is off.',
  })
  problemReports!: number | null;
}

@Resolver()
export class OverviewResolver {
  constructor(
    private readonly db: Database,
    private readonly preferences: Preferences,
    private readonly tags: TagModeration,
    private readonly lists: TitleLists,
  ) {}

  @Query(() => CommunitySettings, { description: 'What patrons may add to the public catalogue.' })
  @Public()
  async communitySettings(@Ctx() ctx: RequestContext): Promise<CommunitySettings> {
    return {
      takesComments: await this.preferences.get(ctx, OPAC_COMMENTS),
      takesTags: await this.preferences.get(ctx, TAGS_ENABLED),
      takesProblemReports: await this.preferences.get(ctx, OPAC_REPORT_PROBLEM),
      takesPublicLists: await this.lists.mayPublish(ctx),
    };
  }

  @Query(() => ModerationCounts, { description: 'How much waits for a moderator.' })
  @Staff()
  async moderationCounts(@Ctx() ctx: RequestContext): Promise<ModerationCounts> {
    const readsReports =
      ctx.may('problem_reports.manage_problem_reports') &&
      (await this.preferences.get(ctx, OPAC_REPORT_PROBLEM));
    return {
      comments: ctx.may('tools.moderate_comments')
        ? await this.db.repository(ctx, Comment).countBy({ isApproved: false })
        : null,
      tags: ctx.may('tools.moderate_tags') ? await this.tags.count(ctx, TagState.PENDING) : null,
      problemReports: readsReports
        ? await this.db.repository(ctx, ProblemReport).countBy({ state: ProblemReportState.NEW })
        : null,
    };
  }
}
