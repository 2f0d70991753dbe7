import type { RequestContext } from '@carrel/core';
import { Injectable } from '@nestjs/common';
import type { Recipe } from '../outbox/draft';
import type { Message } from '../outbox/message.entity';
import { SendFailure } from './failures';

/** Makes a new link or code for a patron. It is called at each try, and stores at most a digest. */
export type SecretMaker = (
  ctx: RequestContext,
  patronId: number | null,
  values: Recipe['values'],
) => Promise<string>;

export interface Revealed {
  subject: string;
  body: string;
  /** Takes the secrets out of what a server answers, which may quote the message. */
  conceal(text: string): string;
}

/** Reset links and one-time codes. A stored message has only a mark where each will stand. */
@Injectable()
export class MessageSecrets {
  private readonly makers = new Map<string, SecretMaker>();

  /** `name` is what the template calls it, such as `passwordreseturl`. */
  register(name: string, maker: SecretMaker): void {
    this.makers.set(name, maker);
  }

  async reveal(ctx: RequestContext, message: Message): Promise<Revealed> {
    let { subject, body } = message;
    const made: string[] = [];
    for (const [name, mark] of Object.entries(message.recipe.secrets ?? {})) {
      const maker = this.makers.get(name);
      if (!maker) throw new SendFailure('refused', `Nothing in Carrel makes ${name}.`);
      if (!body.includes(mark) && !subject.includes(mark))
        throw new SendFailure('refused', `Its template does not print ${name} as it is.`);
      const secret = await maker(ctx, message.patronId, message.recipe.values);
      subject = subject.replaceAll(mark, () => secret);
      body = body.replaceAll(mark, () => (message.isHtml ? escapeHtml(secret) : secret));
      made.push(secret);
    }
    // An answer may quote a secret in part or encoded, so only its status codes are kept.
    const conceal = (text: string): string =>
      made.length === 0 && !message.recipe.enclosure
        ? text
        : text.replace(/:\s*([45]\d\d\b)?.*/s, ' ($1).').replace(' ()', '');
    return { subject, body, conceal };
  }
}

export function escapeHtml(text: string): string {
  return text.replace(/[&<>"']/g, (mark) => `&#${mark.charCodeAt(0)};`);
}
