import { CIRCULATION_EVENTS } from '@carrel/circulation';
import {
  Clock,
  Database,
  groupBy,
  MINUTE,
  Outbox,
  Preferences,
  type Transaction,
} from '@carrel/core';
import { Injectable, type OnModuleInit } from '@nestjs/common';
import { In } from 'typeorm';
import { MessagingChoices } from '../messaging/messaging-choices';
import { MessagingTopic } from '../messaging/topics';
import { Composer } from '../outbox/composer';
import { type Draft, isBlank } from '../outbox/draft';
import { MessageStore } from '../outbox/message-store';
import { Message, MessageState } from '../outbox/message.entity';
import { NoticeQueue, type OutgoingNotice } from '../outbox/notice-queue';
import { idsOf, Rewriter } from '../outbox/rewriter';
import { takeTurn } from '../outbox/turns';
import { OverdueRestrictions } from '../overdues/overdue-restrictions';
import { RENEWAL_SEND_NOTICE } from '../preferences';

/** Long enough for the rest of a patron's pile to be scanned. */
const HELD_BACK = 5 * MINUTE;
/** Past this, a new message is begun, so that a scan never has a long one to write again. */
const MAX_ROWS = 200;

const keyOf = ({ patronId, libraryCode, transport }: Draft | Message): string =>
  `${patronId} ${libraryCode} ${transport}`;

const loansIn = (events: { ids: number[] }[]): number[] => events.flatMap(({ ids }) => ids);

/** CHECKOUT, CHECKIN and RENEWAL: a later scan adds its row to the message that still waits. */
@Injectable()
export class Receipts implements OnModuleInit {
  constructor(
    private readonly db: Database,
    private readonly outbox: Outbox,
    private readonly preferences: Preferences,
    private readonly choices: MessagingChoices,
    private readonly queue: NoticeQueue,
    private readonly composer: Composer,
    private readonly store: MessageStore,
    private readonly rewriter: Rewriter,
    private readonly restrictions: OverdueRestrictions,
    private readonly clock: Clock,
  ) {}

  /** One listener for each event, since every listener costs the desk a statement. */
  onModuleInit(): void {
    this.outbox.gather(CIRCULATION_EVENTS.CHECKOUT, 'notices', (tx, events) =>
      this.add(tx, 'CHECKOUT', MessagingTopic.CHECKOUT, loansIn(events)),
    );
    this.outbox.gather(CIRCULATION_EVENTS.CHECKIN, 'notices', async (tx, events) => {
      await this.restrictions.liftAfter(tx, loansIn(events));
      await this.add(tx, 'CHECKIN', MessagingTopic.CHECKIN, loansIn(events));
    });
    this.outbox.gather(CIRCULATION_EVENTS.RENEWAL, 'notices', async (tx, events) => {
      await this.restrictions.liftAfter(tx, loansIn(events));
      const asked = loansIn(events.filter(({ isAutomatic }) => !isAutomatic));
      if (asked.length > 0 && (await this.preferences.get(tx, RENEWAL_SEND_NOTICE)))
        await this.add(tx, 'RENEWAL', MessagingTopic.CHECKOUT, asked);
    });
  }

  private async add(
    tx: Transaction,
    code: string,
    topic: MessagingTopic,
    loanIds: number[],
  ): Promise<void> {
    const drafts = await this.queue.draftsOf(tx, await this.noticesOf(tx, code, topic, loanIds));
    if (drafts.length === 0) return;
    await takeTurn(tx, 'receipts');
    const waiting = await this.lockWaiting(tx, code, drafts);
    const links = await this.store.linksOf(tx, idsOf(waiting));
    const roomy = waiting.filter(({ id }) => (links.get(id)?.length ?? 0) < MAX_ROWS);
    const open = new Map(roomy.map((message) => [keyOf(message), message]));

    const grown = drafts.flatMap((draft) => {
      const message = open.get(keyOf(draft));
      const listed = links.get(message?.id ?? 0)?.map(({ loanId }) => loanId);
      const added = draft.links.filter(({ loanId }) => !listed?.includes(loanId));
      return message ? [{ message, id: message.id, links: added }] : [];
    });
    await this.store.addLinks(tx, grown);
    await this.rewriter.rewrite(
      tx,
      grown.map(({ message }) => message),
    );
    const begun = await this.composer.compose(
      tx,
      drafts.filter((draft) => !open.has(keyOf(draft))),
    );
    await this.store.insert(
      tx,
      begun.filter((message) => !isBlank(message)),
      { sendAfter: new Date(this.clock.now().getTime() + HELD_BACK) },
    );
  }

  private async noticesOf(
    tx: Transaction,
    code: string,
    topic: MessagingTopic,
    loanIds: number[],
  ): Promise<OutgoingNotice[]> {
    const loans = await this.db.query<{ id: number; patronId: number; libraryCode: string }>(
      tx,
      `SELECT id, patron_id AS patronId, library_code AS libraryCode FROM loan
       WHERE id IN (?) AND patron_id IS NOT NULL ORDER BY id`,
      [loanIds],
    );
    const choiceOf = await this.choices.inForce(
      tx,
      topic,
      loans.map(({ patronId }) => patronId),
    );
    const wanted = loans.filter(({ patronId }) => choiceOf(patronId).transports.length > 0);
    return [...groupBy(wanted, (loan) => `${loan.patronId} ${loan.libraryCode}`).values()].map(
      (pile) => ({
        code,
        patronId: pile[0].patronId,
        libraryCode: pile[0].libraryCode,
        transports: choiceOf(pile[0].patronId).transports,
        shape: 'ROWS',
        about: pile.map(({ id }) => ({ loanId: id })),
      }),
    );
  }

  private async lockWaiting(tx: Transaction, code: string, drafts: Draft[]): Promise<Message[]> {
    const where = { code, state: MessageState.PENDING };
    const patronId = In(drafts.map((draft) => draft.patronId));
    const found = await this.db
      .repository(tx, Message)
      .find({ select: { id: true }, where: { ...where, patronId } });
    return this.store.lock(tx, idsOf(found), where);
  }
}
