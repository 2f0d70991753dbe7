import { ChoiceType } from '@carrel/admin';
import { type Choice, Ctx, Database, RequestContext, Requires } from '@carrel/core';
import { Query, Resolver } from '@nestjs/graphql';
import { nameOf } from '../records/patron-record';

@Resolver()
export class StaffMembersResolver {
  constructor(private readonly db: Database) {}

  @Query(() => [ChoiceType], {
    description: 'The id and name of everyone who holds a permission, to filter the log by.',
  })
  @Requires('tools.view_system_logs')
  async staffMembers(@Ctx() ctx: RequestContext): Promise<Choice[]> {
    const rows = await this.db.query<{
      id: number;
      firstName: string | null;
      surname: string | null;
    }>(
      ctx,
      `SELECT id, first_name AS firstName, surname FROM patron
       WHERE id IN (SELECT patron_id FROM patron_permission) ORDER BY surname, first_name LIMIT 5000`,
    );
    return rows.map((row) => ({ value: String(row.id), label: nameOf(row) }));
  }
}
