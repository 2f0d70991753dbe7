import { RequestContext, type Transaction } from '@carrel/core';
import { Injectable } from '@nestjs/common';
import { Composer } from './composer';
import { type Draft, isBlank, type Link } from './draft';
import { type MessageChange, MessageStore } from './message-store';
import { type Message, MessageState } from './message.entity';
import { Recipients } from './recipients';

const LAPSED = 'What it was about was returned, renewed or picked up before it was sent.';
const BLANK = 'Its template now prints nothing.';

/** Writes locked messages again, from their templates and the data as it now is. */
@Injectable()
export class Rewriter {
  constructor(
    private readonly store: MessageStore,
    private readonly composer: Composer,
    private readonly recipients: Recipients,
  ) {}

  /** Leaves out what is no longer true. Gives the messages that are still to be sent. */
  async freshen(tx: Transaction, messages: Message[]): Promise<Message[]> {
    if (messages.length === 0) return [];
    const links = await this.store.linksOf(tx, idsOf(messages));
    const lapsed = [...links.values()].flat().filter(({ hasLapsed }) => hasLapsed);
    const staleIds = new Set(lapsed.map(({ messageId }) => messageId));
    const isSpent = ({ id }: Message): boolean =>
      links.get(id)?.every(({ hasLapsed }) => hasLapsed) ?? false;
    const spent = messages.filter(isSpent);
    const spentIds = new Set(idsOf(spent));
    // A cancelled message keeps its text, and so its links, for anonymising to find it by.
    await this.store.removeLinks(
      tx,
      lapsed.filter(({ messageId }) => !spentIds.has(messageId)),
    );
    await this.apply(
      tx,
      spent,
      spent.map(({ id }) => ({ id, state: MessageState.CANCELLED, cause: LAPSED })),
    );
    await this.rewrite(
      tx,
      messages.filter(({ id }) => staleIds.has(id) && !spentIds.has(id)),
    );
    return messages.filter(({ state }) => state === MessageState.PENDING);
  }

  /** Stores each message as pending with its new text, or as failed. The entities follow. */
  async rewrite(tx: Transaction, messages: Message[]): Promise<void> {
    if (messages.length === 0) return;
    const composed = await this.composer.compose(tx, await this.draftsOf(tx, messages));
    const changes = composed.map((written, index): MessageChange => {
      const { subject, body, isHtml, cause, transport, meantFor, toAddress } = written;
      const change = { id: messages[index].id, subject, body, isHtml, cause };
      const route = { transport, meantFor, toAddress };
      if (isBlank(written)) return { ...change, state: MessageState.CANCELLED, cause: BLANK };
      return { ...change, ...route, state: cause ? MessageState.FAILED : MessageState.PENDING };
    });
    await this.apply(tx, messages, changes);
  }

  async draftsOf(ctx: RequestContext, messages: Message[]): Promise<Draft[]> {
    if (messages.length === 0) return [];
    const links: Map<number, Link[]> = await this.store.linksOf(ctx, idsOf(messages));
    const patrons = await this.recipients.of(
      ctx,
      messages.map(({ patronId }) => patronId),
    );
    return messages.map((message) => ({
      ...message,
      language: patrons.get(message.patronId ?? 0)?.language ?? null,
      links: links.get(message.id) ?? [],
    }));
  }

  private async apply(
    tx: Transaction,
    messages: Message[],
    changes: MessageChange[],
  ): Promise<void> {
    await this.store.update(tx, changes);
    messages.forEach((message, index) => Object.assign(message, changes[index]));
  }
}

export function idsOf(rows: { id: number }[]): number[] {
  return rows.map(({ id }) => id);
}
