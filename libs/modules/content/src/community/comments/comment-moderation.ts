import {
  AuditLog,
  type Changes,
  Database,
  List,
  type ListArgs,
  Lists,
  ok,
  type Page,
  type RequestContext,
  type Result,
  type Transaction,
} from '@carrel/core';
import { Injectable } from '@nestjs/common';
import { In } from 'typeorm';
import { MODERATION_LOG, overBulkLimit } from '../moderation/moderation';
import { Comment } from './comment.entity';

export const COMMENT_LIST = new List<Comment>({
  name: 'Comment',
  node: Comment,
  key: 'id',
  sorts: { WRITTEN_AT: ['writtenAt'] },
  searches: ['text'],
  filters: {
    isApproved: { type: () => Boolean, description: 'By having been approved.', custom: true },
  },
});

@Injectable()
export class CommentModeration {
  constructor(
    private readonly db: Database,
    private readonly lists: Lists,
    private readonly audit: AuditLog,
  ) {}

  page(ctx: RequestContext, args: ListArgs): Promise<Page<Comment>> {
    const isApproved = args.filter?.['isApproved'];
    return this.lists.page(ctx, COMMENT_LIST, args, (query) => {
      if (isApproved != null) query.where({ isApproved });
    });
  }

  setApproval(ctx: RequestContext, ids: number[], isApproved: boolean): Promise<Result<number>> {
    return this.withLocked(ctx, ids, async (tx, comments) => {
      const changed = comments.filter((comment) => comment.isApproved !== isApproved);
      await this.db
        .repository(tx, Comment)
        .update({ id: In(changed.map(({ id }) => id)) }, { isApproved });
      await this.log(
        tx,
        isApproved ? 'APPROVE_COMMENT' : 'UNAPPROVE_COMMENT',
        changed,
        ({ text }) => ({
          publishedComment: isApproved ? [null, text] : [text, null],
        }),
      );
      return changed.length;
    });
  }

  delete(ctx: RequestContext, ids: number[]): Promise<Result<number>> {
    return this.withLocked(ctx, ids, async (tx, comments) => {
      await this.db.repository(tx, Comment).delete({ id: In(ids) });
      await this.log(tx, 'DELETE_COMMENT', comments, ({ text }) => ({ comment: [text, null] }));
      return comments.length;
    });
  }

  private async withLocked(
    ctx: RequestContext,
    ids: number[],
    work: (tx: Transaction, comments: Comment[]) => Promise<number>,
  ): Promise<Result<number>> {
    return (
      overBulkLimit(ids) ??
      this.db.transaction(ctx, async (tx) => {
        const comments = await this.db.repository(tx, Comment).find({
          where: { id: In(ids) },
          order: { id: 'ASC' },
          lock: { mode: 'pessimistic_write' },
        });
        return ok(await work(tx, comments));
      })
    );
  }

  /** Logged under the patron, so that erasing them takes their words out of the log too. */
  private log(
    tx: Transaction,
    action: string,
    comments: Comment[],
    changesOf: (comment: Comment) => Changes,
  ): Promise<void> {
    const entries = comments.map((comment) => ({
      action,
      subjectType: 'patron',
      subjectId: comment.patronId,
      changes: changesOf(comment),
    }));
    return this.audit.record(tx, MODERATION_LOG, entries);
  }
}
