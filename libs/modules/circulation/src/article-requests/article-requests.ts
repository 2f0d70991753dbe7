import { Libraries } from '@carrel/admin';
import { Ledger } from '@carrel/cash';
import { Items } from '@carrel/catalog';
import {
  changesTo,
  Clock,
  Database,
  enumFilter,
  Idempotency,
  IdFilter,
  isEmpty,
  List,
  type ListArgs,
  Lists,
  ok,
  type Page,
  Preferences,
  refuse,
  refuseAll,
  type RequestContext,
  type Result,
  StringFilter,
  toRowId,
  type UserError,
  userError,
} from '@carrel/core';
import { type PatronStanding, PatronStandings } from '@carrel/patrons';
import { Injectable } from '@nestjs/common';
import { IsNull } from 'typeorm';
import { patronBlocks } from '../desk/blocks';
import { CirculationHistory } from '../history/circulation-history';
import { matchSearch } from '../loans/loan-lists';
import { CirculationPolicies } from '../rules/circulation-policy';
import type { ArticleRequestInput, ArticleRequestUpdateInput } from './article-inputs';
import { ArticleFormat, ArticleRequest, ArticleRequestState } from './article-request.entity';
import { type ArticleSettings, checkedUpdate, checkedWish, CITATION, isEnd } from './article-rules';
import {
  ARTICLE_FORMATS,
  ARTICLE_REQUESTS,
  MANDATORY_ARTICLE_FIELDS,
  OPEN_ARTICLE_REQUESTS,
} from './preferences';

const StateFilter = enumFilter('ArticleRequestState', ArticleRequestState);
const TITLES =
  "SELECT CONCAT_WS(' ', title, node.article_title) FROM record WHERE record.id = node.record_id";

export const ARTICLE_REQUEST_LIST = new List<ArticleRequest>({
  name: 'ArticleRequest',
  node: ArticleRequest,
  key: 'id',
  sorts: { PLACED_AT: ['id'], UPDATED_AT: ['updatedAt'], STATE: ['state'] },
  filters: {
    patronId: { type: () => IdFilter, description: 'By patron.' },
    recordId: { type: () => IdFilter, description: 'By record.' },
    state: { type: () => StateFilter, description: 'By state.' },
    pickupLibraryCode: {
      type: () => StringFilter,
      description: 'By the library that supplies it.',
    },
    isOpen: { type: () => Boolean, description: 'By not having ended.', custom: true },
  },
});

@Injectable()
export class ArticleRequests {
  constructor(
    private readonly db: Database,
    private readonly lists: Lists,
    private readonly idempotency: Idempotency,
    private readonly standings: PatronStandings,
    private readonly libraries: Libraries,
    private readonly items: Items,
    private readonly ledger: Ledger,
    private readonly policies: CirculationPolicies,
    private readonly preferences: Preferences,
    private readonly history: CirculationHistory,
    private readonly clock: Clock,
  ) {}

  page(ctx: RequestContext, args: ListArgs): Promise<Page<ArticleRequest>> {
    const isOpen = args.filter?.['isOpen'];
    return this.lists.page(ctx, ARTICLE_REQUEST_LIST, args, (query) => {
      if (isOpen != null) query.andWhere(`node.endedAt IS ${isOpen ? '' : 'NOT'} NULL`);
      matchSearch(query, args.search, TITLES);
    });
  }

  async settings(ctx: RequestContext): Promise<ArticleSettings> {
    const formats = (await this.preferences.get(ctx, ARTICLE_FORMATS)) as ArticleFormat[];
    const mandatory = await this.preferences.get(ctx, MANDATORY_ARTICLE_FIELDS);
    return {
      formats: formats.length > 0 ? formats : [ArticleFormat.PHOTOCOPY],
      requiredFields: mandatory.map((name) => CITATION[name as keyof typeof CITATION]),
    };
  }

  /** What keeps the patron from making any request just now. */
  async blocksOf(ctx: RequestContext, patron: PatronStanding): Promise<UserError[]> {
    const balance = (await this.ledger.balances(ctx, [patron.id])).get(patron.id) ?? 0n;
    const blocks = patronBlocks(patron, balance, await this.policies.current(ctx)).map(
      ({ code, message }) => userError(code, message),
    );
    const limit = await this.preferences.get(ctx, OPEN_ARTICLE_REQUESTS);
    const open = await this.db
      .repository(ctx, ArticleRequest)
      .countBy({ patronId: patron.id, endedAt: IsNull() });
    if (open >= limit)
      blocks.push(
        userError('TOO_MANY_REQUESTS', `The limit of open article requests is ${limit}.`),
      );
    return blocks;
  }

  place(ctx: RequestContext, input: ArticleRequestInput, key?: string): Promise<Result<number>> {
    return this.idempotency.transaction(ctx, key, ['articleRequestPlace', input], async (tx) => {
      const off = await this.preferences.refusalIfOff(tx, ARTICLE_REQUESTS);
      if (off) return off;
      const patron = await this.standings.lock(tx, toRowId(input.patronId));
      if (!patron) return refuse('NOT_FOUND', 'There is no such patron.', 'patronId');
      const record = await this.items.recordById(tx, toRowId(input.recordId));
      if (!record) return refuse('NOT_FOUND', 'There is no such record.', 'recordId');
      const item = input.itemId ? await this.items.byId(tx, toRowId(input.itemId)) : null;
      if (input.itemId && item?.recordId !== record.id)
        return refuse('NOT_FOUND', 'This title has no such copy.', 'itemId');
      const library = await this.libraries.find(tx, input.pickupLibraryCode ?? patron.libraryCode);
      if (!library) return refuse('NOT_FOUND', 'There is no such library.', 'pickupLibraryCode');
      const blocks = await this.blocksOf(tx, patron);
      if (blocks.length > 0) return refuseAll(blocks);
      const wish = checkedWish(input, await this.settings(tx));
      if (!wish.ok) return wish;

      const now = this.clock.now();
      const placed = {
        patronId: patron.id,
        recordId: record.id,
        itemId: item?.id ?? null,
        pickupLibraryCode: library.code,
        state: ArticleRequestState.REQUESTED,
      };
      const { id } = await this.db
        .repository(tx, ArticleRequest)
        .save({ ...wish.value, ...placed, placedAt: now, updatedAt: now });
      await this.history.record(tx, [
        { type: 'ARTICLE_REQUESTED', subjectId: id, changes: changesTo({}, placed) },
      ]);
      return ok(id);
    });
  }

  /** Cancelling goes on while ArticleRequests is off, so that no request is stuck. */
  update(
    ctx: RequestContext,
    id: number,
    input: ArticleRequestUpdateInput,
  ): Promise<Result<number>> {
    return this.db.transaction(ctx, async (tx) => {
      const off = await this.preferences.refusalIfOff(tx, ARTICLE_REQUESTS);
      if (off && input.state !== ArticleRequestState.CANCELLED) return off;
      const requests = this.db.repository(tx, ArticleRequest);
      const request = await requests.findOne({
        where: { id },
        lock: { mode: 'pessimistic_write' },
      });
      if (!request) return refuse('NOT_FOUND', 'There is no such article request.');
      if (request.endedAt) return refuse('REQUEST_ENDED', 'This request has already ended.');
      const values = checkedUpdate(request, input);
      if (!values.ok) return values;
      const changes = changesTo(request, values.value);
      if (isEmpty(changes)) return ok(id);
      const [state, now] = [values.value.state ?? request.state, this.clock.now()];
      await requests.update(id, {
        ...values.value,
        updatedAt: now,
        endedAt: isEnd(state) ? now : null,
      });
      const type = state === request.state ? 'ARTICLE_CHANGED' : (`ARTICLE_${state}` as const);
      await this.history.record(tx, [{ type, subjectId: id, changes }]);
      return ok(id);
    });
  }
}
