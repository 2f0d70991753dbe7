import {
  Clock,
  Database,
  groupBy,
  insertRows,
  RequestContext,
  snakeCase,
  sqlTime,
  type SqlValue,
  type Transaction,
  updateRows,
} from '@carrel/core';
import { Injectable } from '@nestjs/common';
import { randomBytes } from 'node:crypto';
import { type FindOptionsWhere, In } from 'typeorm';
import type { Composed, Link } from './draft';
import { Message, MessageState } from './message.entity';

export interface Timing {
  /** Now, unless given. */
  sendAfter?: Date;
}

export type MessageChange = { id: number } & Partial<Omit<Message, 'recipe'>>;

export interface StoredLink extends Link {
  id: number;
  messageId: number;
  /** What the message says of it is no longer true. */
  hasLapsed: 0 | 1;
}

const MAX_CAUSE_LENGTH = 1000;

const COLUMNS =
  `patron_id library_code module code level transport meant_for to_address subject body
  is_html recipe cause state queue_key created_at send_after`.split(/\s+/);
const LINK_COLUMNS =
  `message_id loan_id hold_id recall_id article_request_id while_due_at while_waiting
  renewal_reason`.split(/\s+/);

const LINKS = `SELECT link.id, message_id AS messageId, link.loan_id AS loanId, hold_id AS holdId,
    recall_id AS recallId, article_request_id AS articleRequestId,
    while_due_at AS whileDueAt, while_waiting AS whileWaiting, renewal_reason AS renewalReason,
    (while_due_at IS NOT NULL AND NOT (loan.ended_at IS NULL AND loan.due_at <=> while_due_at))
      OR (while_waiting AND NOT COALESCE(hold.state, recall.state) <=> 'WAITING') AS hasLapsed
  FROM message_link link LEFT JOIN loan ON loan.id = link.loan_id LEFT JOIN hold ON hold.id = hold_id
  LEFT JOIN recall ON recall.id = recall_id
  WHERE message_id IN (?) ORDER BY link.id`;

const shortened = (cause: string | null): string | null =>
  cause && [...cause].slice(0, MAX_CAUSE_LENGTH).join('');

/** Reads and writes any number of messages in a fixed number of statements. */
@Injectable()
export class MessageStore {
  constructor(
    private readonly db: Database,
    private readonly clock: Clock,
  ) {}

  /** Gives the new ids, in order. A message that has a cause is stored as failed. */
  async insert(tx: Transaction, messages: Composed[], timing: Timing = {}): Promise<number[]> {
    if (messages.length === 0) return [];
    const now = this.clock.now();
    // MySQL does not promise consecutive ids to one statement, so they are read back by this key.
    const key = randomBytes(6).toString('hex');
    const shared = [key, sqlTime(now), sqlTime(timing.sendAfter ?? now)];
    const [{ last }] = await this.db.query<{ last: number }>(
      tx,
      'SELECT COALESCE(MAX(id), 0) AS last FROM message',
    );
    await insertRows(
      tx,
      'message',
      COLUMNS,
      messages.map((message) => [...rowOf(message), stateOf(message), ...shared]),
    );
    const rows = await this.db.query<{ id: number }>(
      tx,
      'SELECT id FROM message WHERE id > ? AND queue_key = ? ORDER BY id',
      [last, key],
    );
    const ids = rows.map(({ id }) => id);
    await this.addLinks(
      tx,
      messages.map(({ links }, index) => ({ id: ids[index], links })),
    );
    return ids;
  }

  addLinks(tx: Transaction, messages: { id: number; links: Link[] }[]): Promise<void> {
    const rows = messages.flatMap(({ id, links }) =>
      links.map(
        ({
          loanId,
          holdId,
          recallId,
          articleRequestId,
          whileDueAt,
          whileWaiting,
          renewalReason,
        }) => [
          id,
          loanId ?? null,
          holdId ?? null,
          recallId ?? null,
          articleRequestId ?? null,
          whileDueAt ? sqlTime(whileDueAt) : null,
          whileWaiting ? 1 : 0,
          renewalReason ?? null,
        ],
      ),
    );
    return insertRows(tx, 'message_link', LINK_COLUMNS, rows);
  }

  async linksOf(ctx: RequestContext, ids: number[]): Promise<Map<number, StoredLink[]>> {
    const links = await this.db.query<StoredLink>(ctx, LINKS, [[0, ...ids]]);
    return groupBy(links, ({ messageId }) => messageId);
  }

  async removeLinks(tx: Transaction, links: StoredLink[]): Promise<void> {
    if (links.length === 0) return;
    await this.db.execute(tx, 'DELETE FROM message_link WHERE id IN (?)', [
      links.map(({ id }) => id),
    ]);
  }

  /** Those of the messages that meet the conditions once they are locked, oldest first. */
  async lock(
    tx: Transaction,
    ids: number[],
    where: FindOptionsWhere<Message> = {},
  ): Promise<Message[]> {
    if (ids.length === 0) return [];
    return this.db.repository(tx, Message).find({
      where: { ...where, id: In(ids) },
      order: { id: 'ASC' },
      lock: { mode: 'pessimistic_write' },
    });
  }

  update(tx: Transaction, changes: MessageChange[]): Promise<void> {
    const updates = changes.map(({ id, ...fields }) => {
      if (fields.cause) fields.cause = shortened(fields.cause);
      const columns = Object.entries(fields).map(([field, value]) => [snakeCase(field), value]);
      return { key: id, values: Object.fromEntries(columns) };
    });
    return updateRows(tx, { table: 'message', key: 'id' }, updates);
  }
}

function rowOf(message: Composed): SqlValue[] {
  const { patronId, libraryCode, module, code, level, transport, meantFor, toAddress } = message;
  const { subject, body, isHtml, recipe, cause } = message;
  return [
    ...[patronId, libraryCode, module, code, level, transport, meantFor, toAddress],
    ...[subject, body, isHtml ? 1 : 0, JSON.stringify(recipe), shortened(cause)],
  ];
}

function stateOf({ cause }: Composed): MessageState {
  return cause ? MessageState.FAILED : MessageState.PENDING;
}
