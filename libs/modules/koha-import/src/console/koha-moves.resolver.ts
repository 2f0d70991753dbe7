import {
  Ctx,
  enumFilter,
  InputArg,
  List,
  type ListArgs,
  Lists,
  type Page,
  Payload,
  RequestContext,
  Requires,
  toPayload,
} from '@carrel/core';
import { Args, Field, ID, InputType, Mutation, ObjectType, Query, Resolver } from '@nestjs/graphql';
import { KohaMove } from '../report/koha-move.entity';
import { KohaMoveProblem, ProblemOutcome } from '../report/move-report';
import { MoveReports } from '../report/move-reports';
import { KohaMoves, type MoveInput } from './koha-moves';

const OutcomeFilter = enumFilter('KohaMoveOutcome', ProblemOutcome);

const PROBLEM_LIST = new List<KohaMoveProblem>({
  name: 'KohaMoveProblem',
  node: KohaMoveProblem,
  key: 'id',
  sorts: { FOUND: ['id'], TABLE: ['table'], OUTCOME: ['outcome'] },
  searches: ['table', 'row', 'message'],
  filters: { outcome: { type: () => OutcomeFilter, description: 'By what became of the row.' } },
});

@InputType({ description: 'Where a Koha library is. Give either the upload or the address.' })
class KohaMoveInput implements MoveInput {
  @Field(() => ID, { nullable: true, description: 'A `mysqldump` file, plain or gzipped.' })
  uploadId?: string | null;

  @Field(() => String, {
    nullable: true,
    description: 'A live database, as mysql://user:password@host:3306/database. It is only read.',
  })
  address?: string | null;

  @Field(() => String, {
    nullable: true,
    description: "That of Koha's server. Without it, the library's own, or else this server's.",
  })
  timeZone?: string | null;

  @Field({ description: 'Whether to give the report and change nothing.' })
  isDryRun!: boolean;
}

@ObjectType({ description: 'The answer of starting a move.' })
class KohaMovePayload extends Payload {
  @Field(() => KohaMove, { nullable: true, description: 'Null if refused.' })
  move!: KohaMove | null;
}

@Resolver()
export class KohaMovesResolver {
  constructor(
    private readonly lists: Lists,
    private readonly moves: KohaMoves,
    private readonly reports: MoveReports,
  ) {}

  @Query(() => KohaMove, { nullable: true, description: 'The latest move from Koha.' })
  @Requires('superlibrarian')
  kohaMove(@Ctx() ctx: RequestContext): Promise<KohaMove | null> {
    return this.reports.latest(ctx);
  }

  @Query(() => String, { nullable: true, description: 'Why this library can take no move.' })
  @Requires('superlibrarian')
  async kohaMoveObstacle(@Ctx() ctx: RequestContext): Promise<string | null> {
    return (await this.moves.obstacle(ctx))?.message ?? null;
  }

  @Query(() => PROBLEM_LIST.pageType, {
    description: 'The problems of the last move that was done or tried. They are kept for 30 days.',
  })
  @Requires('superlibrarian')
  kohaMoveProblems(
    @Ctx() ctx: RequestContext,
    @Args({ type: () => PROBLEM_LIST.argsType }) args: ListArgs,
  ): Promise<Page<KohaMoveProblem>> {
    return this.lists.page(ctx, PROBLEM_LIST, args);
  }

  @Mutation(() => KohaMovePayload, {
    description: 'Starts to move a Koha library into this empty one. Follow it with `kohaMove`.',
  })
  @Requires('superlibrarian')
  async kohaMoveStart(
    @Ctx() ctx: RequestContext,
    @InputArg() input: KohaMoveInput,
  ): Promise<KohaMovePayload> {
    return toPayload('move', await this.moves.start(ctx, input));
  }
}
