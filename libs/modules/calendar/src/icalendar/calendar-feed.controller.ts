import { addDays, addMonths, Clock, Ctx, AlwaysPublic, RequestContext } from '@carrel/core';
import { Controller, Get, Header, NotFoundException, Param } from '@nestjs/common';
import ICAL from 'ical.js';
import { runsOf } from '../closures/closed-runs';
import { Closures } from '../closures/closures';

@Controller('calendar')
export class CalendarFeedController {
  constructor(
    private readonly closures: Closures,
    private readonly clock: Clock,
  ) {}

  /** Days are written out, since iCalendar can say neither "Easter" nor our exceptions as rules. */
  @Get(':code.ics')
  @AlwaysPublic()
  @Header('Content-Type', 'text/calendar; charset=utf-8')
  async feed(@Ctx() ctx: RequestContext, @Param('code') code: string): Promise<string> {
    const today = await this.clock.today(ctx);
    const library = await this.closures.library(ctx, code);
    const days = await this.closures.markedDays(
      ctx,
      code,
      addMonths(today, -1),
      addMonths(today, 24),
    );
    if (!library.ok || !days.ok) throw new NotFoundException();
    const calendar = new ICAL.Component('vcalendar');
    calendar.addPropertyWithValue('version', '2.0');
    calendar.addPropertyWithValue('prodid', '-//Carrel//Closed days//EN');
    calendar.addPropertyWithValue(
      'x-wr-calname',
      `${library.value.name.replace(/\s+/g, ' ')}: closed days`,
    );
    for (const { title, from, to } of runsOf(days.value)) {
      const event = new ICAL.Component('vevent');
      event.addPropertyWithValue('uid', `${from}-${library.value.code}@carrel`);
      event.addPropertyWithValue('dtstamp', ICAL.Time.fromJSDate(this.clock.now(), true));
      event.addPropertyWithValue('dtstart', ICAL.Time.fromDateString(from));
      event.addPropertyWithValue('dtend', ICAL.Time.fromDateString(addDays(to, 1)));
      event.addPropertyWithValue('summary', title);
      event.addPropertyWithValue('transp', 'TRANSPARENT');
      calendar.addSubcomponent(event);
    }
    return `${calendar.toString()}\r\n`;
  }
}
