import type { ModuleManifest } from '@carrel/core';
import { Module } from '@nestjs/common';
import { Calendar } from './days/calendar';
import { CalendarTables1797724803000 } from './migrations/calendar-tables';

@Module({ providers: [Calendar], exports: [Calendar] })
export class CalendarModule {}

export const CALENDAR: ModuleManifest = {
  module: CalendarModule,
  entities: [],
  migrations: [CalendarTables1797724803000],
  views: [],
  preferences: [],
};
