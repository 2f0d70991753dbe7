import {
  isEmailAddress,
  refuse,
  refuseAll,
  type RequestContext,
  type Result,
  userError,
} from '@carrel/core';
import { Injectable } from '@nestjs/common';
import { Field, InputType } from '@nestjs/graphql';
import type { DownloadedRecord } from '../downloads/download-formats';
import { DownloadedRecords } from '../downloads/downloaded-records';
import { iso2709Of } from '../downloads/iso2709';
import { Allowances } from '../writing/allowances';
import { lengthErrors, tidyText } from '../writing/typed-text';
import { isStaff } from './list-rules';
import { type TitleSelection, TitleSelections } from './title-selections';

const MOST_TITLES = 200;
const MAX_FILE_BYTES = 2_000_000;

@InputType({ description: 'Where to send titles.' })
export class TitleMailInput {
  @Field({ description: 'One e-mail address.' })
  address!: string;

  @Field(() => String, { nullable: true, description: 'A note of at most 500 characters.' })
  comment?: string | null;
}

/** A cart or a list on its way. It is from the context's patron. */
export interface MailedTitles {
  address: string;
  comment: string;
  /** Null for a cart. */
  listName: string | null;
  records: DownloadedRecord[];
  marcFile: Buffer;
}

/** Checks and limits e-mails of titles. `deliver` is the port through which notices writes them. */
@Injectable()
export class TitleMail {
  deliver: (ctx: RequestContext, mail: MailedTitles) => Promise<Result<null>> = async () =>
    refuse(
      'NO_MAIL',
      "The library has no mail server, so it can't send e-mail. Download the titles instead.",
    );

  constructor(
    private readonly selections: TitleSelections,
    private readonly downloaded: DownloadedRecords,
    private readonly allowances: Allowances,
  ) {}

  async send(
    ctx: RequestContext,
    selection: TitleSelection,
    input: TitleMailInput,
  ): Promise<Result<null>> {
    const [address, comment] = [input.address.trim(), tidyText(input.comment ?? '')];
    const errors = comment ? lengthErrors('comment', comment, 500) : [];
    if (address.length > 254 || !isEmailAddress(address))
      errors.unshift(userError('INVALID', 'Give one e-mail address.', 'address'));
    if (errors.length > 0) return refuseAll(errors);
    // A mail leaves the library, whoever sends it.
    const selected = await this.selections.resolve(ctx, selection, 'public');
    if (!selected.ok) return selected;
    const { list, ids } = selected.value;
    if (ids.length === 0) return refuse('EMPTY', 'There is no title to send.');
    if (ids.length > MOST_TITLES) return tooLarge(`${MOST_TITLES} titles`);
    const tooMany = await this.allowances.spend(ctx, isStaff(ctx) ? 'staffMail' : 'mail');
    if (tooMany) return tooMany;
    const records: DownloadedRecord[] = [];
    for await (const chunk of this.downloaded.read(ctx, ids, 'public')) records.push(...chunk);
    const marcFile = Buffer.concat(records.map(iso2709Of));
    if (marcFile.length > MAX_FILE_BYTES) return tooLarge('2 MB of MARC');
    return this.deliver(ctx, { address, comment, listName: list?.name ?? null, records, marcFile });
  }
}

function tooLarge(limit: string): Result<never> {
  return refuse('TOO_MANY', `An e-mail holds at most ${limit}. Download them instead.`);
}
