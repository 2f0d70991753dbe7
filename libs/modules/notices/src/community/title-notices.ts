import { Libraries } from '@carrel/admin';
import { type DownloadedRecord, type MailedTitles, TitleMail } from '@carrel/content';
import { Config, Database, ok, refuse, type RequestContext, type Result } from '@carrel/core';
import { dataFields, subfieldValues } from '@carrel/marc';
import { Injectable, type OnModuleInit } from '@nestjs/common';
import { NoticeQueue } from '../sending';
import type { TemplateObject } from '../syntax';

/** CART and LIST. Each is filed under its sender, so that it goes when they are erased. */
@Injectable()
export class TitleNotices implements OnModuleInit {
  constructor(
    private readonly db: Database,
    private readonly config: Config,
    private readonly mail: TitleMail,
    private readonly libraries: Libraries,
    private readonly queue: NoticeQueue,
  ) {}

  onModuleInit(): void {
    // Without a mail server the sender is told so, and is not left to believe that it has gone.
    if (this.config.smtpUrl) this.mail.deliver = (ctx, mail) => this.deliver(ctx, mail);
  }

  private async deliver(ctx: RequestContext, mail: MailedTitles): Promise<Result<null>> {
    const { address, comment, listName, records, marcFile } = mail;
    const notice = {
      code: listName === null ? 'CART' : 'LIST',
      patronId: ctx.actor?.id ?? 0,
      toAddress: address,
      values: {
        comment,
        listname: listName,
        biblios: await Promise.all(records.map((record) => this.biblioOf(ctx, record))),
      },
      attachment: {
        name: listName === null ? 'cart.mrc' : 'list.mrc',
        type: 'application/marc',
        base64: marcFile.toString('base64'),
      },
    };
    const ids = await this.db.transaction(ctx, (tx) => this.queue.add(tx, [notice]));
    return ids.length > 0 ? ok() : refuse('NO_MAIL', 'The library does not send titles by e-mail.');
  }

  /** Under Koha's names, but from the public record, so that no template can mail what is for staff. */
  private async biblioOf(
    ctx: RequestContext,
    { title, marc }: DownloadedRecord,
  ): Promise<TemplateObject> {
    const items = dataFields(marc, '952').map(async (field) => {
      const valueOf = (code: string): string | null => subfieldValues(field, code)[0] ?? null;
      const library = await this.libraries.find(ctx, valueOf('b'));
      return {
        itemcallnumber: valueOf('o'),
        location: valueOf('c'),
        holdingbranch: valueOf('b'),
        holding_branch: { branchname: library?.name ?? null },
      };
    });
    return {
      biblionumber: title.id,
      title: title.title,
      author: title.author,
      copyrightdate: title.publicationYear,
      abstract: title.summary,
      biblioitem: {
        isbn: title.isbns.join(' | '),
        publishercode: title.publisher,
        publicationyear: title.publicationYear,
        editionstatement: title.edition,
      },
      items: await Promise.all(items),
    };
  }
}
