import { type ForgottenHistory, HistoryForgetters } from '@carrel/circulation';
import { Database, type Transaction } from '@carrel/core';
import { Injectable, type OnModuleInit } from '@nestjs/common';
import { MessageStore } from './message-store';
import { MessageState } from './message.entity';
import { idsOf, Rewriter } from './rewriter';

const CLEARED = 'The borrowing that it was about was anonymised before it was sent.';

/** When loans and holds are anonymised, nothing here may still tie their patrons to them. */
@Injectable()
export class MessagePrivacy implements OnModuleInit {
  constructor(
    private readonly db: Database,
    private readonly forgetters: HistoryForgetters,
    private readonly store: MessageStore,
    private readonly rewriter: Rewriter,
  ) {}

  onModuleInit(): void {
    this.forgetters.register((tx, history) => this.forget(tx, history));
  }

  private async forget(tx: Transaction, history: ForgottenHistory): Promise<void> {
    const [loanIds, holdIds] = [
      [0, ...history.loanIds],
      [0, ...history.holdIds],
    ];
    for (const table of ['overdue_step', 'loan_reminder'])
      await this.db.execute(tx, `DELETE FROM ${table} WHERE loan_id IN (?)`, [loanIds]);
    const links = await this.db.query<{ id: number; messageId: number }>(
      tx,
      `SELECT id, message_id AS messageId FROM message_link WHERE loan_id IN (?)
       UNION SELECT id, message_id FROM message_link WHERE hold_id IN (?)`,
      [loanIds, holdIds],
    );
    if (links.length === 0) return;
    const messages = await this.store.lock(tx, [...new Set(links.map((link) => link.messageId))]);
    await this.db.execute(tx, 'DELETE FROM message_link WHERE id IN (?)', [idsOf(links)]);

    // A message that has yet to go, and is also about other loans, goes with only those.
    const remaining = await this.store.linksOf(tx, idsOf(messages));
    const kept = new Set(
      messages.filter(({ id, state }) => state === MessageState.PENDING && remaining.has(id)),
    );
    await this.rewriter.rewrite(tx, [...kept]);
    await this.clear(tx, idsOf(messages.filter((message) => !kept.has(message))));
  }

  /** That a notice went, and when, stays. A server's refusal may quote the text, so it goes too. */
  private async clear(tx: Transaction, ids: number[]): Promise<void> {
    if (ids.length === 0) return;
    await this.db.execute(tx, 'DELETE FROM message_link WHERE message_id IN (?)', [ids]);
    await this.db.execute(
      tx,
      `UPDATE message SET subject = '', body = '', is_html = FALSE, recipe = NULL,
         cause = IF(state = 'PENDING', ?, NULL), state = IF(state = 'PENDING', 'CANCELLED', state)
       WHERE id IN (?)`,
      [CLEARED, ids],
    );
  }
}
