import {
  Clock,
  Database,
  escapeLike,
  indexBy,
  List,
  type ListArgs,
  Lists,
  type Page,
  pageOf,
  type PagingArgs,
  type RequestContext,
  SortDirection,
  UserError,
} from '@carrel/core';
import { Patron, PatronSearch } from '@carrel/patrons';
import { Injectable } from '@nestjs/common';
import { Field, ObjectType } from '@nestjs/graphql';
import { IsNull, Not } from 'typeorm';
import { Club } from '../clubs/club.entity';
import { CLUB_LIST, IS_OPEN } from '../clubs/clubs';
import { ClubTemplates } from '../templates/club-templates';
import { ClubEnrolment } from './club-enrolment.entity';
import { enrolmentBlocks } from './enrolment-rules';
import type { Enroller } from './enrolments';

export const ENROLMENT_LIST = new List<ClubEnrolment>({
  name: 'ClubEnrolment',
  node: ClubEnrolment,
  key: 'id',
  // The first two are by the patron's columns, which the service adds.
  sorts: { NAME: [], CARD_NUMBER: [], ENROLLED_AT: ['enrolledAt'] },
  filters: {
    isCancelled: { type: () => Boolean, description: 'By having been cancelled.', custom: true },
  },
});

const PATRON_ORDERS: Record<string, string[]> = {
  NAME: ['surname', 'firstName'],
  CARD_NUMBER: ['cardNumber'],
};
const MOST_SEARCH_WORDS = 10;

@ObjectType({
  description: 'A club that a patron is in, or that is open to the patrons of their library.',
})
export class PatronClub {
  @Field(() => Club, { description: 'The club.' })
  club!: Club;

  @Field(() => ClubEnrolment, { nullable: true, description: 'Null unless they are enrolled.' })
  enrolment!: ClubEnrolment | null;

  @Field(() => [UserError], { description: "Why they can't enrol. Empty if they can, or have." })
  blocks!: UserError[];
}

export const PatronClubPage = pageOf('PatronClubPage', PatronClub);

@Injectable()
export class EnrolmentLists {
  constructor(
    private readonly db: Database,
    private readonly lists: Lists,
    private readonly templates: ClubTemplates,
    private readonly patrons: PatronSearch,
    private readonly clock: Clock,
  ) {}

  ofClub(ctx: RequestContext, clubId: number, args: ListArgs): Promise<Page<ClubEnrolment>> {
    const isCancelled = args.filter?.['isCancelled'];
    const words = args.search?.split(/[\s,]+/, MOST_SEARCH_WORDS).filter(Boolean) ?? [];
    return this.lists.page(ctx, ENROLMENT_LIST, args, (query) => {
      query.innerJoin(Patron, 'patron', 'patron.id = node.patronId').where({ clubId });
      if (isCancelled != null)
        query.andWhere({ cancelledAt: isCancelled ? Not(IsNull()) : IsNull() });
      for (const [index, word] of words.entries()) {
        query.andWhere(
          `CONCAT_WS(' ', patron.firstName, patron.surname, patron.cardNumber) LIKE :word${index}`,
          {
            [`word${index}`]: `%${escapeLike(word)}%`,
          },
        );
      }
      for (const property of PATRON_ORDERS[args.sort?.field ?? 'NAME'] ?? []) {
        query.addOrderBy(`patron.${property}`, args.sort?.direction ?? SortDirection.ASC);
      }
    });
  }

  /** By name. A patron is shown the clubs with public enrolment, and any that staff put them in. */
  async ofPatron(
    ctx: RequestContext,
    by: Enroller,
    patronId: number,
    args: PagingArgs,
  ): Promise<Page<PatronClub>> {
    const patron = await this.patrons.byId(ctx, patronId);
    if (!patron) return { nodes: [], totalCount: 0 };
    const today = await this.clock.today(ctx);
    const current = await this.db
      .repository(ctx, ClubEnrolment)
      .findBy({ patronId, cancelledAt: IsNull() });
    const enrolments = indexBy(current, ({ clubId }) => clubId);
    const isOffered = `${IS_OPEN} AND COALESCE(node.libraryCode, :home) = :home AND (:isStaff
      OR node.templateId IN (SELECT id FROM club_template WHERE allows_public_enrolment))`;
    const page = await this.lists.page(ctx, CLUB_LIST, args, (query) => {
      const values = {
        today,
        home: patron.libraryCode,
        isStaff: by === 'staff',
        joined: [0, ...enrolments.keys()],
      };
      query.where(`(node.id IN (:...joined) OR ${isOffered})`, values);
    });
    const nodes = page.nodes.map(async (club) => {
      const enrolment = enrolments.get(club.id) ?? null;
      const template = await this.templates.byId(ctx, club.templateId);
      const blocks = enrolment || !template ? [] : enrolmentBlocks(club, template, patron, today);
      return { club, enrolment, blocks };
    });
    return { nodes: await Promise.all(nodes), totalCount: await page.totalCount };
  }
}
