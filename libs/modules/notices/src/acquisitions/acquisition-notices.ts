import {
  KohaRows,
  ORDER_RECEIVED,
  SUGGESTION_DECIDED,
  type VendorLetter,
  VendorPost,
} from '@carrel/acquisitions';
import { Database, ok, Outbox, refuse, type Result, type Transaction } from '@carrel/core';
import { Injectable, type OnModuleInit } from '@nestjs/common';
import { NoticeQueue } from '../sending';
import { canonicalCode, NoticeCatalogue, Transport } from '../writing';

/** Orders and claims to vendors, ACQ_NOTIF_ON_RECEIV, and the answers to purchase suggestions. */
@Injectable()
export class AcquisitionNotices implements OnModuleInit {
  constructor(
    private readonly db: Database,
    private readonly outbox: Outbox,
    private readonly post: VendorPost,
    private readonly koha: KohaRows,
    private readonly catalogue: NoticeCatalogue,
    private readonly queue: NoticeQueue,
  ) {}

  onModuleInit(): void {
    this.post.send = (tx, letter) => this.writeToVendor(tx, letter);
    this.post.notices = async (ctx, module) =>
      (await this.catalogue.codes(ctx, module)).filter(({ transports }) =>
        transports.includes(Transport.EMAIL),
      );
    this.outbox.listen(ORDER_RECEIVED, 'notice', (tx, { orderLineId }) =>
      this.tellFollowers(tx, orderLineId),
    );
    this.outbox.listen(SUGGESTION_DECIDED, 'notice', (tx, { suggestionId, status }) =>
      this.answer(tx, suggestionId, status),
    );
  }

  /** It is tried first, so that nothing counts as ordered or claimed by a letter that can't be written. */
  private async writeToVendor(tx: Transaction, letter: VendorLetter): Promise<Result<null>> {
    const notice = {
      ...letter,
      code: canonicalCode(letter.code),
      patronId: tx.actor?.id ?? undefined,
    };
    const [message] = await this.queue.compose(tx, [notice]);
    if (!message || message.cause)
      return refuse(
        'BROKEN_TEMPLATE',
        message?.cause ?? `The template of ${notice.code} prints nothing.`,
      );
    await this.queue.add(tx, [notice]);
    return ok();
  }

  private async tellFollowers(tx: Transaction, lineId: number): Promise<void> {
    const followers = await this.db.query<{ id: number }>(
      tx,
      'SELECT patron_id AS id FROM order_follower WHERE order_line_id = ?',
      [lineId],
    );
    if (followers.length === 0) return;
    const [order] = await this.koha.orders(tx, [lineId]);
    await this.queue.add(
      tx,
      followers.map(({ id }) => ({ code: 'ACQ_NOTIF_ON_RECEIV', patronId: id, values: { order } })),
    );
  }

  private async answer(tx: Transaction, suggestionId: number, code: string): Promise<void> {
    const suggestion = await this.koha.one(tx, 'suggestions', suggestionId);
    if (!suggestion?.['suggestedby']) return;
    const biblio = await this.koha.biblio(tx, suggestion['biblionumber']);
    await this.queue.add(tx, [
      { code, patronId: Number(suggestion['suggestedby']), values: { suggestion, biblio } },
    ]);
  }
}
