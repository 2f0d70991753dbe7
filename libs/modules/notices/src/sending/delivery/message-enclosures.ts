import type { RequestContext, Result } from '@carrel/core';
import { Injectable } from '@nestjs/common';
import type { Attachment } from '../outbox/draft';
import type { Message } from '../outbox/message.entity';
import { SendFailure } from './failures';

export interface Enclosed {
  html: string;
  attachment?: Attachment;
}

/** Called at each try. A refusal fails the message for good. */
export type EnclosureMaker = (ctx: RequestContext, id: number) => Promise<Result<Enclosed>>;

/** Contents that are fetched at sending, so that they never lie in the outbox: a report's rows. */
@Injectable()
export class MessageEnclosures {
  private readonly makers = new Map<string, EnclosureMaker>();

  register(kind: string, maker: EnclosureMaker): void {
    this.makers.set(kind, maker);
  }

  /** What is sent in place of the stored message's own fields. */
  async open(ctx: RequestContext, { recipe }: Message): Promise<Partial<Message>> {
    if (!recipe.enclosure) return {};
    const { kind, id } = recipe.enclosure;
    const made = await this.makers.get(kind)?.(ctx, id);
    if (!made?.ok)
      throw new SendFailure(
        'refused',
        made?.errors[0].message ?? `Nothing in Carrel makes ${kind}.`,
      );
    const { html, attachment } = made.value;
    return { body: html, isHtml: true, recipe: { ...recipe, attachment } };
  }
}
