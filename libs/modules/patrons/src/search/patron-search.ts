import {
  Clock,
  Database,
  DateFilter,
  indexBy,
  List,
  type ListArgs,
  Lists,
  normaliseCode,
  type Page,
  RequestContext,
  StringFilter,
  toRowId,
} from '@carrel/core';
import { Injectable } from '@nestjs/common';
import { ID } from '@nestjs/graphql';
import { type FindOptionsWhere, In, type SelectQueryBuilder } from 'typeorm';
import { PatronListAccess } from '../lists/patron-list-access';
import { Patron } from '../records/patron.entity';
import { searchTermsOf } from './search-words';

export const PATRON_LIST = new List<Patron>({
  name: 'Patron',
  node: Patron,
  key: 'id',
  isLarge: true,
  sorts: {
    NAME: ['surname', 'firstName'],
    CARD_NUMBER: ['cardNumber'],
    LIBRARY: ['libraryCode'],
    CATEGORY: ['categoryCode'],
    EXPIRES_ON: ['expiresOn'],
    ID: ['id'],
  },
  filters: {
    cardNumber: { type: () => StringFilter, description: 'By card number.' },
    libraryCode: { type: () => StringFilter, description: 'By home library.' },
    categoryCode: { type: () => StringFilter, description: 'By category.' },
    expiresOn: { type: () => DateFilter, description: 'By expiry date.' },
    isRestricted: {
      type: () => Boolean,
      description: 'By having a restriction in force.',
      custom: true,
    },
    isStaff: { type: () => Boolean, description: 'By holding any permission.', custom: true },
    listId: {
      type: () => ID,
      description: 'By being on a list that the caller sees.',
      custom: true,
    },
  },
});

@Injectable()
export class PatronSearch {
  constructor(
    private readonly db: Database,
    private readonly lists: Lists,
    private readonly patronLists: PatronListAccess,
    private readonly clock: Clock,
  ) {}

  async page(ctx: RequestContext, args: ListArgs): Promise<Page<Patron>> {
    return this.lists.page(ctx, PATRON_LIST, args, await this.narrowing(ctx, args));
  }

  /** All that a search finds, by name. */
  async ids(ctx: RequestContext, args: ListArgs, limit: number): Promise<number[]> {
    const query = this.db
      .repository(ctx, Patron)
      .createQueryBuilder('node')
      .select('node.id', 'id');
    (await this.narrowing(ctx, args))(query);
    PATRON_LIST.narrow(query, args);
    query.orderBy('node.surname').addOrderBy('node.firstName').addOrderBy('node.id').limit(limit);
    return (await query.getRawMany<{ id: number }>()).map(({ id }) => id);
  }

  byId(ctx: RequestContext, id: number): Promise<Patron | null> {
    return ctx.load('patron', id, async (ids) =>
      indexBy(
        await this.db.repository(ctx, Patron).findBy({ id: In(ids), ...inReach(ctx) }),
        (patron) => patron.id,
      ),
    );
  }

  byCardNumber(ctx: RequestContext, cardNumber: string): Promise<Patron | null> {
    return this.db
      .repository(ctx, Patron)
      .findOneBy({ cardNumber: normaliseCode(cardNumber), ...inReach(ctx) });
  }

  private async narrowing(
    ctx: RequestContext,
    args: ListArgs,
  ): Promise<(query: SelectQueryBuilder<Patron>) => void> {
    const search = args.search?.trim();
    const { isStaff, isRestricted, listId } = args.filter ?? {};
    const byAttribute = search ? await this.withSearchableAttribute(ctx, search) : [];
    const list = listId == null ? null : await this.patronLists.find(ctx, toRowId(String(listId)));
    const parameters = { today: await this.clock.today(ctx), listId: list?.id ?? 0 };
    return (query) => {
      if (ctx.actor?.libraries) query.andWhere(inReach(ctx));
      if (search) matchWords(query, searchTermsOf(search), byAttribute);
      const among = (isWanted: unknown, patronIds: string): void => {
        if (isWanted != null)
          query.andWhere(`node.id ${isWanted ? '' : 'NOT'} IN (${patronIds})`, parameters);
      };
      among(isStaff, 'SELECT patron_id FROM patron_permission');
      among(
        isRestricted,
        'SELECT patron_id FROM patron_restriction WHERE expires_on IS NULL OR expires_on >= :today',
      );
      among(
        listId == null ? null : true,
        'SELECT patron_id FROM patron_list_member WHERE list_id = :listId',
      );
    };
  }

  private async withSearchableAttribute(ctx: RequestContext, value: string): Promise<number[]> {
    const rows = await this.db.query<{ id: number }>(
      ctx,
      `SELECT patron_id AS id FROM patron_attribute WHERE value = ?
       AND type_code IN (SELECT code FROM patron_attribute_type WHERE is_searchable) LIMIT 1000`,
      [value],
    );
    return rows.map(({ id }) => id);
  }
}

/** For a token that is limited to some libraries, no other library's patrons exist. */
function inReach({ actor }: RequestContext): FindOptionsWhere<Patron> {
  return actor?.libraries ? { libraryCode: In(actor.libraries) } : {};
}

function matchWords(query: SelectQueryBuilder<Patron>, terms: string[], alsoIds: number[]): void {
  const conditions = terms.map((term, index) => {
    query.setParameter(`term${index}`, `${term}%`);
    return `node.id IN (SELECT patron_id FROM patron_search_word WHERE word LIKE :term${index})`;
  });
  const byWords = conditions.join(' AND ') || 'FALSE';
  // The OR keeps MySQL from starting at the word index, so it is added only when it matters.
  query.andWhere(alsoIds.length > 0 ? `(${byWords} OR node.id IN (:...alsoIds))` : byWords, {
    alsoIds,
  });
}
