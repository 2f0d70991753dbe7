import { AdminModule } from '@carrel/admin';
import type { ModuleManifest } from '@carrel/core';
import { Module } from '@nestjs/common';
import { CalendarBatchesResolver } from './batches/calendar-batches.resolver';
import { CalendarCopy } from './batches/calendar-copy';
import { ClosureBatchRows } from './batches/closure-batch';
import { Closure } from './closures/closure.entity';
import { CALENDAR_LOG, Closures } from './closures/closures';
import { ClosuresResolver } from './closures/closures.resolver';
import { ComingClosuresResolver } from './closures/coming-closures.resolver';
import { Calendar } from './days/calendar';
import { CalendarFeedController } from './icalendar/calendar-feed.controller';
import { CalendarImport } from './icalendar/calendar-import';
import { CALENDAR_VIEWS } from './koha-views';
import { CalendarTables1797724803000 } from './migrations/calendar-tables';

const SHARED = [Calendar, CalendarImport, Closures];

@Module({
  imports: [AdminModule],
  controllers: [CalendarFeedController],
  providers: [
    ...SHARED,
    CalendarBatchesResolver,
    CalendarCopy,
    ClosureBatchRows,
    ClosuresResolver,
    ComingClosuresResolver,
  ],
  exports: SHARED,
})
export class CalendarModule {}

export const CALENDAR: ModuleManifest = {
  module: CalendarModule,
  entities: [Closure],
  migrations: [CalendarTables1797724803000],
  views: CALENDAR_VIEWS,
  preferences: [],
  logs: [CALENDAR_LOG],
};
