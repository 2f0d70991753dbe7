import { RequestContext, type Transaction } from '@carrel/core';
import { Injectable } from '@nestjs/common';
import { randomBytes } from 'node:crypto';
import { NoticeCatalogue, Transport } from '../../writing';
import { usualModuleOf } from '../../writing/templates/notice-kinds';
import { Composer } from './composer';
import { type Composed, type Draft, isBlank, type Link, type Recipe, type Shape } from './draft';
import { MessageStore, type Timing } from './message-store';
import { Recipients } from './recipients';
import { type Addresses, type Route, routesTo } from './routing';

/** What a module asks to have sent. */
export interface OutgoingNotice {
  code: string;
  /** Needed only for a code that Carrel does not know. */
  module?: string;
  patronId?: number;
  /** An e-mail address in place of the patron's. Without a patron, it needs a `libraryCode`. */
  toAddress?: string;
  /** Whose template and address are used. The patron's home library, unless given. */
  libraryCode?: string;
  /** E-mail, unless given. */
  transports?: Transport[];
  /** Name every loan and hold that it speaks of, so that anonymising finds it. */
  about?: Link[];
  shape?: Shape;
  /** Further names for the template. They are stored with the message. */
  values?: Recipe['values'];
  /** Names whose values `MessageSecrets` makes at sending. They are never stored. */
  secrets?: string[];
  attachment?: Recipe['attachment'];
  /** For a message to staff that has no template. */
  wording?: Recipe['wording'];
  /** For contents that must not lie in the outbox. */
  enclosure?: Recipe['enclosure'];
  level?: number;
}

/** The one way to send a notice. Any number of them take a fixed number of statements. */
@Injectable()
export class NoticeQueue {
  constructor(
    private readonly recipients: Recipients,
    private readonly catalogue: NoticeCatalogue,
    private readonly composer: Composer,
    private readonly store: MessageStore,
  ) {}

  /** Gives the messages' ids. It never refuses: what can't be written is stored as failed. */
  async add(tx: Transaction, notices: OutgoingNotice[], timing?: Timing): Promise<number[]> {
    return this.store.insert(tx, await this.compose(tx, notices), timing);
  }

  /** The messages that `add` would store. */
  async compose(ctx: RequestContext, notices: OutgoingNotice[]): Promise<Composed[]> {
    const composed = await this.composer.compose(ctx, await this.draftsOf(ctx, notices));
    return composed.filter((message) => !isBlank(message));
  }

  /** One for each way in which a notice goes. A patron who has been deleted gets none. */
  async draftsOf(ctx: RequestContext, notices: OutgoingNotice[]): Promise<Draft[]> {
    if (notices.length === 0) return [];
    const offered = await this.catalogue.enabledTransports(ctx);
    const patrons = await this.recipients.of(
      ctx,
      notices.map(({ patronId }) => patronId),
    );
    return notices.flatMap((notice) => {
      const patron = patrons.get(notice.patronId ?? 0);
      const to = notice.toAddress
        ? { email: notice.toAddress, smsNumber: null, phone: null }
        : patron;
      if (!to) return [];
      const recipe = recipeOf(notice);
      return routesOf(notice, to, offered).map((route) => ({
        module: notice.module ?? usualModuleOf(notice.code),
        code: notice.code,
        patronId: patron?.id ?? null,
        libraryCode: notice.libraryCode ?? patron?.libraryCode ?? '',
        language: patron?.language ?? null,
        level: notice.level ?? null,
        recipe,
        links: notice.about ?? [],
        ...route,
      }));
    });
  }
}

function routesOf(notice: OutgoingNotice, to: Addresses, offered: Transport[]): Route[] {
  const wanted = notice.transports ?? [Transport.EMAIL];
  const routes = routesTo(to, wanted, offered);
  if (!notice.secrets) return routes;
  // Staff would read a secret that is printed. With no address, the message fails at sending.
  const direct = routes.filter(({ transport }) => isSentByCarrel(transport));
  return direct.length > 0
    ? direct
    : [{ transport: Transport.EMAIL, toAddress: to.email, meantFor: null }];
}

/** The other transports are printed or collected. */
export function isSentByCarrel(transport: Transport): boolean {
  return transport === Transport.EMAIL || transport === Transport.SMS;
}

/** A mark is random, so that no name or title can be one, and plain, so that no escaping alters it. */
function recipeOf({
  shape = 'SINGLE',
  values,
  secrets,
  attachment,
  wording,
  enclosure,
  toAddress,
}: OutgoingNotice): Recipe {
  const keepsAddress = toAddress ? true : undefined;
  const marks = secrets?.map((name) => [name, `hidden-${randomBytes(5).toString('hex')}`]);
  return {
    shape,
    values,
    attachment,
    wording,
    enclosure,
    keepsAddress,
    secrets: marks && Object.fromEntries(marks),
  };
}
