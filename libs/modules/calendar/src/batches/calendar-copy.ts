import {
  type Batch,
  BatchTool,
  ok,
  type Preview,
  refuse,
  RequestContext,
  type Result,
} from '@carrel/core';
import { Injectable } from '@nestjs/common';
import { CLOSURE, Closures } from '../closures/closures';
import { ClosureBatchRows, ClosurePlan } from './closure-batch';

interface Copy {
  from: string;
  to: string;
}

/** Copies one library's own closures and exceptions to another. */
@Injectable()
export class CalendarCopy extends BatchTool<Copy> {
  readonly name = 'calendar-copy';
  readonly title = 'Copy a calendar';
  readonly permission = 'tools.edit_calendar';
  readonly subjectType = CLOSURE;

  constructor(
    private readonly closures: Closures,
    protected readonly rows: ClosureBatchRows,
  ) {
    super();
  }

  async start(ctx: RequestContext, fromCode: string, toCode: string): Promise<Result<Batch>> {
    const from = await this.closures.library(ctx, fromCode, 'fromLibraryCode');
    if (!from.ok) return from;
    const to = await this.closures.library(ctx, toCode, 'toLibraryCode');
    if (!to.ok) return to;
    if (from.value === to.value)
      return refuse('INVALID', 'Choose another library to copy to.', 'toLibraryCode');
    const settings = { from: from.value.code, to: to.value.code };
    return ok(
      await this.batches.start(ctx, this, {
        name: `Calendar of ${settings.from} to ${settings.to}`,
        settings,
      }),
    );
  }

  async preview(ctx: RequestContext, { from, to }: Copy): Promise<Preview> {
    const plan = new ClosurePlan(to, await this.closures.applyingTo(ctx, to));
    for (const closure of await this.closures.applyingTo(ctx, from))
      if (closure.libraryCode) plan.add(closure, null);
    return plan.toPreview();
  }
}
