import {
  AuditLog,
  Clock,
  Database,
  enumFilter,
  EventType,
  List,
  normaliseText,
  ok,
  Outbox,
  Preferences,
  quoted,
  refuse,
  refuseAll,
  type RequestContext,
  type Result,
  SortDirection,
  type Transaction,
} from '@carrel/core';
import { Patron } from '@carrel/patrons';
import { Injectable } from '@nestjs/common';
import { In, IsNull } from 'typeorm';
import { SUGGESTIONS_LOG } from '../logs';
import { NOTE_LENGTH } from '../storage/columns';
import { Rows } from '../storage/rows';
import { MAX_OPEN_SUGGESTIONS } from '../switches';
import type { NewTitleInput } from '../titles/brief-records';
import { suggestionErrors, tidied } from './suggestion-rules';
import { PurchaseSuggestion, type SuggestionInput, SuggestionStatus } from './suggestion.entity';

export const SUGGESTION_DECIDED = new EventType<{ suggestionId: number; status: SuggestionStatus }>(
  'SuggestionDecided',
);

const { PENDING, ACCEPTED, REJECTED, ORDERED, AVAILABLE } = SuggestionStatus;
const MOST_AT_ONCE = 1000;
const StatusFilter = enumFilter('SuggestionStatus', SuggestionStatus);

export const SUGGESTION_LIST = new List<PurchaseSuggestion>({
  name: 'PurchaseSuggestion',
  node: PurchaseSuggestion,
  key: 'id',
  sorts: {
    SUGGESTED_ON: ['suggestedOn'],
    TITLE: ['title'],
    AUTHOR: ['author'],
    STATUS: ['status'],
  },
  defaultDirection: SortDirection.DESC,
  searches: ['title', 'author', 'isbn'],
  filters: { status: { type: () => StatusFilter, description: 'By status.' } },
});

const missing = (): Result<never> => refuse('NOT_FOUND', 'There is no such suggestion.');

/** The log holds a suggestion's status alone, so that it never says what a patron wants to read. */
@Injectable()
export class Suggestions {
  constructor(
    private readonly db: Database,
    private readonly rows: Rows,
    private readonly preferences: Preferences,
    private readonly audit: AuditLog,
    private readonly outbox: Outbox,
    private readonly clock: Clock,
  ) {}

  create(
    ctx: RequestContext,
    patronId: number,
    input: SuggestionInput,
  ): Promise<Result<PurchaseSuggestion>> {
    return this.db.transaction(ctx, async (tx) => {
      const values = tidied(input);
      const errors = suggestionErrors(values);
      if (errors.length > 0) return refuseAll(errors);
      if (!(await this.rows.lock(tx, Patron, patronId)))
        return refuse('NOT_FOUND', 'There is no such patron.');
      const suggestions = this.db.repository(tx, PurchaseSuggestion);
      if (
        await suggestions.existsBy({
          patronId,
          title: values.title,
          author: values.author ?? IsNull(),
          status: In([PENDING, ACCEPTED, ORDERED]),
        })
      )
        return refuse('TAKEN', 'You have suggested this title already.', 'title');
      const most = await this.preferences.get(tx, MAX_OPEN_SUGGESTIONS);
      if ((await suggestions.countBy({ patronId, status: PENDING })) >= most)
        return refuse(
          'TOO_MANY',
          `The library takes ${most} at a time from you. Wait for an answer, or withdraw one.`,
        );
      const { identifiers } = await suggestions.insert({
        ...values,
        patronId,
        status: PENDING,
        suggestedOn: await this.clock.today(tx),
      });
      const id: number = identifiers[0]['id'];
      await this.log(tx, 'CREATE', id, null, PENDING);
      return ok(await suggestions.findOneByOrFail({ id }));
    });
  }

  withdraw(ctx: RequestContext, patronId: number, id: number): Promise<Result<null>> {
    return this.db.transaction(ctx, async (tx) => {
      const suggestion = await this.rows.lock(tx, PurchaseSuggestion, id);
      if (suggestion?.patronId !== patronId) return missing();
      if (suggestion.status !== PENDING)
        return refuse('DECIDED', 'The library has answered this suggestion already.');
      return this.remove(tx, suggestion);
    });
  }

  delete(ctx: RequestContext, ids: number[]): Promise<Result<null>> {
    return this.forEach(ctx, ids, (tx, suggestion) => this.remove(tx, suggestion));
  }

  /** A reason that is left out stays, unless the status changes. */
  decide(
    ctx: RequestContext,
    ids: number[],
    status: SuggestionStatus,
    given?: string | null,
  ): Promise<Result<null>> {
    const reason = normaliseText(given ?? '') || null;
    return this.forEach(ctx, ids, async (tx, suggestion) => {
      if (reason && reason.length > NOTE_LENGTH)
        return refuse('TOO_LONG', `A reason can have at most ${NOTE_LENGTH} characters.`, 'reason');
      if (status !== suggestion.status && (await this.isInBasket(tx, suggestion)))
        return refuse(
          'ON_ORDER',
          `${quoted(suggestion.title)} is order ${suggestion.orderLineId}, and follows that. Delete or cancel the order first.`,
        );
      if (given !== undefined || status !== suggestion.status)
        await this.db.repository(tx, PurchaseSuggestion).update(suggestion.id, { reason });
      await this.move(tx, suggestion, status, { tells: status !== PENDING });
      return ok();
    });
  }

  /** Gives its title, for a brief record. */
  async lockForOrder(tx: Transaction, id: number): Promise<Result<NewTitleInput>> {
    const suggestion = await this.rows.lock(tx, PurchaseSuggestion, id);
    if (!suggestion) return missing();
    if (suggestion.status === REJECTED)
      return refuse('REJECTED', 'This suggestion was rejected. Accept it first.');
    if (suggestion.status === AVAILABLE || (await this.isInBasket(tx, suggestion)))
      return refuse('ON_ORDER', 'This suggestion has been ordered already.');
    const { title, author, isbn, publisher, publicationYear } = suggestion;
    return ok({ title, author, isbn, publisher, publicationYear });
  }

  async attach(tx: Transaction, id: number, orderLineId: number): Promise<void> {
    await this.db.repository(tx, PurchaseSuggestion).update(id, { orderLineId });
    for (const suggestion of await this.ofLines(tx, [orderLineId]))
      if (suggestion.status === PENDING) await this.move(tx, suggestion, ACCEPTED, { tells: true });
  }

  /** Their lines have been ordered, or have come. */
  async follow(tx: Transaction, lineIds: number[], status: SuggestionStatus): Promise<void> {
    for (const suggestion of await this.ofLines(tx, lineIds))
      await this.move(tx, suggestion, status, { tells: true });
  }

  /** Its line has gone, so it can be ordered again. */
  async release(tx: Transaction, lineId: number): Promise<void> {
    for (const suggestion of await this.ofLines(tx, [lineId]))
      await this.move(tx, suggestion, ACCEPTED, { tells: false });
    await this.db
      .repository(tx, PurchaseSuggestion)
      .update({ orderLineId: lineId }, { orderLineId: null });
  }

  /** Its line had not come after all. */
  async awaitAgain(tx: Transaction, lineId: number): Promise<void> {
    for (const suggestion of await this.ofLines(tx, [lineId]))
      await this.move(tx, suggestion, ORDERED, { tells: false });
  }

  private async isInBasket(tx: Transaction, { orderLineId }: PurchaseSuggestion): Promise<boolean> {
    const sql =
      'SELECT 1 FROM order_line WHERE id = ? AND cancelled_on IS NULL AND quantity_received = 0';
    return orderLineId !== null && (await this.db.query(tx, sql, [orderLineId])).length > 0;
  }

  private ofLines(tx: Transaction, lineIds: number[]): Promise<PurchaseSuggestion[]> {
    return this.db
      .repository(tx, PurchaseSuggestion)
      .find({ where: { orderLineId: In(lineIds) }, lock: { mode: 'pessimistic_write' } });
  }

  private async forEach(
    ctx: RequestContext,
    ids: number[],
    work: (tx: Transaction, suggestion: PurchaseSuggestion) => Promise<Result<null>>,
  ): Promise<Result<null>> {
    if (ids.length > MOST_AT_ONCE)
      return refuse('TOO_MANY', `Choose at most ${MOST_AT_ONCE} suggestions.`, 'ids');
    return this.db.transaction(ctx, async (tx) => {
      for (const id of [...new Set(ids)].sort((a, b) => a - b)) {
        const suggestion = await this.rows.lock(tx, PurchaseSuggestion, id);
        const done = suggestion ? await work(tx, suggestion) : missing();
        if (!done.ok) return done;
      }
      return ok();
    });
  }

  private async move(
    tx: Transaction,
    { id, status: before }: PurchaseSuggestion,
    status: SuggestionStatus,
    { tells }: { tells: boolean },
  ): Promise<void> {
    if (status === before) return;
    await this.db
      .repository(tx, PurchaseSuggestion)
      .update(id, { status, decidedOn: await this.clock.today(tx) });
    await this.log(tx, 'MODIFY', id, before, status);
    if (tells) await this.outbox.add(tx, SUGGESTION_DECIDED, { suggestionId: id, status });
  }

  private async remove(tx: Transaction, { id, status }: PurchaseSuggestion): Promise<Result<null>> {
    await this.db.repository(tx, PurchaseSuggestion).delete(id);
    await this.log(tx, 'DELETE', id, status, null);
    return ok();
  }

  private log(
    tx: Transaction,
    action: string,
    id: number,
    before: SuggestionStatus | null,
    after: SuggestionStatus | null,
  ): Promise<void> {
    return this.audit.record(tx, SUGGESTIONS_LOG, [
      { action, subjectType: 'suggestion', subjectId: id, changes: { status: [before, after] } },
    ]);
  }
}
