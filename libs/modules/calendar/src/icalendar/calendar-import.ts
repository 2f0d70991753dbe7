import {
  type Batch,
  BatchTool,
  BatchRefusal,
  Clock,
  ok,
  Outcome,
  type Preview,
  quoted,
  refusalOf,
  refuseAll,
  RequestContext,
  type Result,
  type StartOptions,
  type Upload,
  Uploads,
} from '@carrel/core';
import { Injectable } from '@nestjs/common';
import { Field, InputType, Int } from '@nestjs/graphql';
import { ClosureBatchRows, ClosurePlan } from '../batches/closure-batch';
import { CLOSURE, Closures } from '../closures/closures';
import { type CalendarEvent, eventsOf } from './event-closures';
import { readICalendar } from './read-icalendar';

const MAX_CLOSURES = 5000;

@InputType('CalendarImportInput', { description: 'Which events of a file close which library.' })
export class CalendarImportSettings {
  @Field(() => String, { nullable: true, description: 'Null for all libraries.' })
  libraryCode?: string | null;

  @Field(() => [Int], {
    nullable: true,
    description: 'The chosen events, by their lines. Unless given, those that take whole days.',
  })
  lines?: number[] | null;

  @Field(() => Boolean, {
    nullable: true,
    description: 'Without `lines`, lets an event that takes part of a day close all of it.',
  })
  includeTimed?: boolean | null;
}

/** iCalendar import, as a kind of batch. */
@Injectable()
export class CalendarImport extends BatchTool<CalendarImportSettings> {
  readonly name = 'calendar-import';
  readonly title = 'Calendar import';
  readonly permission = 'tools.edit_calendar';
  readonly subjectType = CLOSURE;

  constructor(
    private readonly uploads: Uploads,
    private readonly closures: Closures,
    private readonly clock: Clock,
    protected readonly rows: ClosureBatchRows,
  ) {
    super();
  }

  /** The file's events, for a person to choose from. */
  async events(ctx: RequestContext, uploadId: number): Promise<Result<CalendarEvent[]>> {
    const upload = await this.uploads.open(ctx, uploadId);
    if (!upload.ok) return upload;
    try {
      return ok(await this.read(ctx, upload.value));
    } catch (error) {
      const refusal = refusalOf(error);
      if (!refusal) throw error;
      return refuseAll([refusal]);
    }
  }

  async start(
    ctx: RequestContext,
    uploadId: number,
    given: CalendarImportSettings,
    options?: StartOptions,
  ): Promise<Result<Batch>> {
    const library =
      given.libraryCode == null ? null : await this.closures.library(ctx, given.libraryCode);
    if (library && !library.ok) return library;
    const upload = await this.uploads.open(ctx, uploadId);
    if (!upload.ok) return upload;
    const settings = { ...given, libraryCode: library?.value.code ?? null };
    return ok(
      await this.batches.start(
        ctx,
        this,
        { name: upload.value.name, settings, upload: upload.value },
        options,
      ),
    );
  }

  async preview(
    ctx: RequestContext,
    { libraryCode = null, lines, includeTimed }: CalendarImportSettings,
    upload: Upload | null,
  ): Promise<Preview> {
    if (!upload) throw new Error('A calendar import needs a file.');
    const plan = new ClosurePlan(libraryCode, await this.closures.applyingTo(ctx, libraryCode));
    const notes: string[] = [];
    for (const event of await this.read(ctx, upload)) {
      const { line, title, problem, closures, writtenOutTo } = event;
      if (lines && !lines.includes(line)) continue;
      const reason = whyLeftOut(event, Boolean(lines ?? includeTimed));
      if (problem ?? reason)
        plan.leaveOut(
          title,
          line,
          problem ? Outcome.FAILED : Outcome.SKIPPED,
          problem ?? reason ?? '',
        );
      else for (const closure of closures) plan.add(closure, line);
      if (writtenOutTo && !reason)
        notes.push(
          `${quoted(title)} repeats without end, and is written out until ${writtenOutTo}.`,
        );
      if (plan.rows.length > MAX_CLOSURES)
        throw new BatchRefusal(
          'TOO_MANY_EVENTS',
          'An import can add at most 5,000 closures. Choose fewer events.',
        );
    }
    return plan.toPreview(notes);
  }

  private async read(ctx: RequestContext, upload: Upload): Promise<CalendarEvent[]> {
    return eventsOf(
      await readICalendar(upload),
      await this.clock.zone(ctx),
      await this.clock.today(ctx),
    );
  }
}

function whyLeftOut(
  { isCancelled, isAllDay, closures }: CalendarEvent,
  takesTimed: boolean,
): string | null {
  if (isCancelled) return 'The event is cancelled.';
  if (closures.length === 0) return 'The event falls on no day.';
  return isAllDay || takesTimed ? null : 'The event takes only part of a day.';
}
