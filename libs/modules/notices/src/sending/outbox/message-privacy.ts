import { type ForgottenHistory, HistoryForgetters } from '@carrel/circulation';
import { Clock, Database, type Transaction } from '@carrel/core';
import { PatronBelongings } from '@carrel/patrons';
import { Injectable, type OnModuleInit } from '@nestjs/common';
import { MessageMentions } from './message-mentions';
import { MessageStore } from './message-store';
import { MessageState } from './message.entity';
import { idsOf, Rewriter } from './rewriter';

/**
 * When loans and holds are anonymised, nothing here may still tie their patrons to them. A message
 * goes whole, since even the time at which a receipt was queued could be matched with a loan.
 */
@Injectable()
export class MessagePrivacy implements OnModuleInit {
  constructor(
    private readonly db: Database,
    private readonly forgetters: HistoryForgetters,
    private readonly store: MessageStore,
    private readonly mentions: MessageMentions,
    private readonly rewriter: Rewriter,
    private readonly belongings: PatronBelongings,
    private readonly clock: Clock,
  ) {}

  onModuleInit(): void {
    this.forgetters.register((tx, history) => this.forget(tx, history));
  }

  private async forget(tx: Transaction, history: ForgottenHistory): Promise<void> {
    const [loanIds, holdIds] = [
      [0, ...history.loanIds],
      [0, ...history.holdIds],
    ];
    // The bin keeps a deleted patron's messages all in one piece.
    await this.belongings.discard(tx, history.patronIds, 'message');
    for (const table of ['overdue_step', 'loan_reminder'])
      await this.db.execute(tx, `DELETE FROM ${table} WHERE loan_id IN (?)`, [loanIds]);
    const links = await this.db.query<{ id: number; messageId: number }>(
      tx,
      `SELECT id, message_id AS messageId FROM message_link WHERE loan_id IN (?)
       UNION SELECT id, message_id FROM message_link WHERE hold_id IN (?)
       UNION SELECT id, message_id FROM message_link WHERE recall_id IN (?)
       UNION SELECT id, message_id FROM message_link WHERE article_request_id IN (?)`,
      [loanIds, holdIds, [0, ...history.recallIds], [0, ...history.articleRequestIds]],
    );
    const linked = new Set(links.map(({ messageId }) => messageId));
    const mentioning = await this.mentions.of(tx, history);
    const messages = await this.store.lock(tx, [...new Set([...linked, ...mentioning])]);
    if (messages.length === 0) return;
    await this.db.execute(tx, 'DELETE FROM message_link WHERE id IN (?)', [[0, ...idsOf(links)]]);

    // A message that has yet to go, and is also about something else, goes with only that.
    const remaining = await this.store.linksOf(tx, idsOf(messages));
    const kept = new Set(
      messages.filter(
        ({ id, state }) => state === MessageState.PENDING && (remaining.has(id) || !linked.has(id)),
      ),
    );
    await this.rewriter.rewrite(tx, [...kept]);
    const now = this.clock.now();
    await this.store.update(
      tx,
      [...kept].map(({ id }) => ({ id, createdAt: now, sendAfter: now })),
    );
    const gone = idsOf(messages.filter((message) => !kept.has(message)));
    await this.db.execute(tx, 'DELETE FROM message WHERE id IN (?)', [[0, ...gone]]);
  }
}
