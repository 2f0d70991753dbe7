import { Titles } from '@carrel/catalog';
import {
  Clock,
  Database,
  ok,
  type Page,
  Preferences,
  refuseAll,
  type RequestContext,
  type Result,
} from '@carrel/core';
import { Injectable } from '@nestjs/common';
import { NO_ROWS, type RangeArgs } from '../paging';
import { OPAC_COMMENTS } from '../preferences';
import { Allowances } from '../writing/allowances';
import { lockWriter } from '../writing/lock-writer';
import { noSuchTitle, switchedOff } from '../writing/refusals';
import { lengthErrors, tidyText } from '../writing/typed-text';
import { Comment } from './comment.entity';

const MAX_LENGTH = 4000;

/** Comments as the public reads them and as patrons write them: one each on a title. */
@Injectable()
export class TitleComments {
  constructor(
    private readonly db: Database,
    private readonly preferences: Preferences,
    private readonly titles: Titles,
    private readonly allowances: Allowances,
    private readonly clock: Clock,
  ) {}

  async approved(
    ctx: RequestContext,
    recordId: number,
    { offset, limit }: RangeArgs,
  ): Promise<Page<Comment>> {
    if (!(await this.areShown(ctx, recordId))) return NO_ROWS;
    const comments = this.db.repository(ctx, Comment);
    const where = { recordId, isApproved: true };
    const order = { writtenAt: 'DESC', id: 'DESC' } as const;
    return {
      nodes: limit === 0 ? [] : await comments.find({ where, order, skip: offset, take: limit }),
      totalCount: await comments.countBy(where),
    };
  }

  async own(ctx: RequestContext, recordId: number): Promise<Comment | null> {
    if (!(await this.areShown(ctx, recordId))) return null;
    return this.db.repository(ctx, Comment).findOneBy({ recordId, patronId: ctx.actor?.id ?? 0 });
  }

  /** An edit is a new row, so a moderator who has the old wording on screen can't approve the new. */
  async save(ctx: RequestContext, recordId: number, typed: string): Promise<Result<Comment>> {
    if (!(await this.preferences.get(ctx, OPAC_COMMENTS))) return switchedOff(OPAC_COMMENTS);
    if (!(await this.titles.byId(ctx, recordId))) return noSuchTitle();
    const text = tidyText(typed);
    const errors = lengthErrors('text', text, MAX_LENGTH);
    if (errors.length > 0) return refuseAll(errors);
    const tooMany = await this.allowances.spend(ctx, 'comment');
    if (tooMany) return tooMany;
    return this.db.transaction(ctx, async (tx) => {
      const patronId = await lockWriter(this.db, tx);
      const comments = this.db.repository(tx, Comment);
      const before = await comments.findOneBy({ recordId, patronId });
      if (before?.text === text) return ok(before);
      if (before) await comments.delete(before.id);
      return ok(
        await comments.save({
          recordId,
          patronId,
          text,
          isApproved: false,
          writtenAt: this.clock.now(),
        }),
      );
    });
  }

  async deleteOwn(ctx: RequestContext, recordId: number): Promise<Result<null>> {
    await this.db.repository(ctx, Comment).delete({ recordId, patronId: ctx.actor?.id ?? 0 });
    return ok();
  }

  private async areShown(ctx: RequestContext, recordId: number): Promise<boolean> {
    return (
      (await this.preferences.get(ctx, OPAC_COMMENTS)) &&
      (await this.titles.byId(ctx, recordId)) !== null
    );
  }
}
