import {
  ApiError,
  ChangeWordings,
  Clock,
  csvDownload,
  Ctx,
  isLocalDate,
  RequestContext,
  Requires,
  type Zone,
} from '@carrel/core';
import { Controller, Get, Query, type StreamableFile } from '@nestjs/common';
import type { AuditEntry } from './audit-entry.entity';
import { type LogMatches, LogSearch } from './log-search';

const FILTERS = [
  'module',
  'action',
  'actorId',
  'subjectType',
  'subjectId',
  'batchId',
  'channel',
  'from',
  'to',
];
const HEADINGS = [
  'Entry',
  'Time',
  'Who',
  'Their id',
  'Interface',
  'Library',
  'Address',
  'Module',
  'Action',
  'Type',
  'Object',
  'Batch',
  'Field',
  'Before',
  'After',
];

@Controller('log')
export class LogExportController {
  constructor(
    private readonly search: LogSearch,
    private readonly wordings: ChangeWordings,
    private readonly clock: Clock,
  ) {}

  /** Takes the fields of `AuditEntryFilter`, and `search`, as parameters. */
  @Get('export.csv')
  @Requires('tools.view_system_logs')
  async export(
    @Ctx() ctx: RequestContext,
    @Query() given: Record<string, unknown>,
  ): Promise<StreamableFile> {
    const { search, ...filter } = Object.fromEntries(
      Object.entries(given).map(([name, value]) => [name, String(value)]),
    );
    const unknown = Object.keys(filter).find((name) => !FILTERS.includes(name));
    if (unknown) throw new ApiError('INVALID', `The log has no filter "${unknown}".`);
    if ([filter['from'], filter['to']].some((day) => day && !isLocalDate(day)))
      throw new ApiError('INVALID', 'Give a real day as yyyy-mm-dd.');
    const matches = await this.search.matches(ctx, { filter, search });
    return csvDownload('log.csv', this.rows(matches, await this.clock.zone(ctx)));
  }

  private async *rows(matches: LogMatches, zone: Zone): AsyncIterable<string[][]> {
    yield [HEADINGS];
    for await (const entries of this.search.all(matches))
      yield entries.flatMap((entry) => this.rowsOf(entry, zone));
  }

  /** A row for each field, so that a spreadsheet can filter by it. */
  private rowsOf(entry: AuditEntry, zone: Zone): string[][] {
    const { createdAt: at, subjectType } = entry;
    const time = `${zone.dateOf(at)} ${zone.timeOf(at)}:${at.toISOString().slice(17, 19)}`;
    const about = [
      entry.id,
      time,
      entry.actorName,
      entry.actorId,
      entry.channel,
      entry.libraryCode,
      entry.address,
      entry.module,
      entry.action,
      subjectType,
      entry.subjectId,
      entry.batchId,
    ];
    return this.wordings
      .describe(subjectType, entry.changes)
      .map(({ label, before, after }) =>
        [...about, label, before, after].map((cell) => String(cell ?? '')),
      );
  }
}
