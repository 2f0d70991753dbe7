import { OPAC_BASE_URL } from '@carrel/admin';
import { Preferences, RequestContext, type Transaction } from '@carrel/core';
import { NoticeQueue } from '@carrel/notices';
import { Injectable } from '@nestjs/common';
import type { ScheduledTask } from '../tasks/scheduled-task.entity';
import type { TaskLetter } from './task-work';

@Injectable()
export class TaskMail {
  constructor(
    private readonly queue: NoticeQueue,
    private readonly preferences: Preferences,
  ) {}

  /** The address of a page of the console. Null while OPACBaseURL is empty. */
  async linkTo(ctx: RequestContext, page: string): Promise<string | null> {
    const base = await this.preferences.get(ctx, OPAC_BASE_URL);
    return base ? `${base.replace(/\/+$/, '')}/staff/${page}` : null;
  }

  /** A few plain words, and where to look. */
  async pointingTo(
    ctx: RequestContext,
    page: string,
    subject: string,
    words: string,
  ): Promise<TaskLetter> {
    const place = (await this.linkTo(ctx, page)) ?? 'Tools › Task scheduler, in the staff console';
    return { wording: { subject, body: `${words}\n\nSee ${place}\n` } };
  }

  /** Without the reason, since an error may quote data. */
  ofFailure(ctx: RequestContext, { name }: ScheduledTask): Promise<TaskLetter> {
    const words = `The scheduled task "${name}" failed. The task scheduler shows why.`;
    return this.pointingTo(ctx, 'scheduler', `Failed: ${name}`, words);
  }

  async send(
    tx: Transaction,
    { recipients, libraryCode }: ScheduledTask,
    letter: TaskLetter,
  ): Promise<void> {
    const mail = { ...letter, module: 'report', code: 'SCHEDULED_TASK', libraryCode };
    await this.queue.add(
      tx,
      recipients.map((toAddress) => ({ ...mail, toAddress })),
    );
  }
}
