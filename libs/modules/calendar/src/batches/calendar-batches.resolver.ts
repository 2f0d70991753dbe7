import {
  BatchPayload,
  Ctx,
  IdArg,
  Payload,
  RequestContext,
  Requires,
  toPayload,
} from '@carrel/core';
import {
  Args,
  Field,
  Int,
  Mutation,
  ObjectType,
  Parent,
  Query,
  ResolveField,
  Resolver,
} from '@nestjs/graphql';
import { describeDays } from '../closures/closure-rules';
import { CalendarImport, CalendarImportSettings } from '../icalendar/calendar-import';
import type { CalendarEvent } from '../icalendar/event-closures';
import { CalendarCopy } from './calendar-copy';

@ObjectType({ description: 'An event of an iCalendar file.' })
class CalendarFileEvent {
  @Field(() => Int, { description: 'The line on which it begins, by which it is chosen.' })
  line!: number;

  @Field({ description: 'Its summary.' })
  title!: string;

  @Field({ description: 'False if it takes only part of a day.' })
  isAllDay!: boolean;

  @Field({ description: 'A cancelled event is never imported.' })
  isCancelled!: boolean;

  @Field(() => String, { nullable: true, description: "Why it can't be imported." })
  problem!: string | null;
}

@ObjectType({ description: "A file's events, or why it can't be read." })
class CalendarFileEventsPayload extends Payload {
  @Field(() => [CalendarFileEvent], {
    nullable: true,
    description: "Null if the file can't be read.",
  })
  events!: CalendarEvent[] | null;
}

const UploadArg = (): ParameterDecorator =>
  IdArg('uploadId', 'From `POST /uploads?name=NAME`, with the file as the body.');

@Resolver(() => CalendarFileEvent)
export class CalendarBatchesResolver {
  constructor(
    private readonly imports: CalendarImport,
    private readonly copy: CalendarCopy,
  ) {}

  @Query(() => CalendarFileEventsPayload, {
    description: 'The events of an uploaded iCalendar file.',
  })
  @Requires('tools.edit_calendar')
  async calendarFileEvents(
    @Ctx() ctx: RequestContext,
    @UploadArg() uploadId: number,
  ): Promise<CalendarFileEventsPayload> {
    return toPayload('events', await this.imports.events(ctx, uploadId));
  }

  @Mutation(() => BatchPayload, {
    description: "Starts the preview of a batch that closes the days of a file's events.",
  })
  @Requires('tools.edit_calendar')
  async calendarImportPreview(
    @Ctx() ctx: RequestContext,
    @UploadArg() uploadId: number,
    @Args('input', { description: 'Which events, and which library.' })
    input: CalendarImportSettings,
  ): Promise<BatchPayload> {
    return toPayload('batch', await this.imports.start(ctx, uploadId, input));
  }

  @Mutation(() => BatchPayload, {
    description: "Starts the preview of a batch that copies one library's own closures to another.",
  })
  @Requires('tools.edit_calendar')
  async calendarCopyPreview(
    @Ctx() ctx: RequestContext,
    @Args('fromLibraryCode', { description: 'Whose closures.' }) from: string,
    @Args('toLibraryCode', { description: 'Where to.' }) to: string,
  ): Promise<BatchPayload> {
    return toPayload('batch', await this.copy.start(ctx, from, to));
  }

  @ResolveField(() => String, { description: 'Its days, in words.' })
  days(@Parent() { closures }: CalendarEvent): string {
    const shown = closures.slice(0, 3).map(describeDays).join('; ');
    return closures.length > 3 ? `${shown}; and ${closures.length - 3} more` : shown;
  }
}
