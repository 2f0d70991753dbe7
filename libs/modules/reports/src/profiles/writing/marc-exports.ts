import { ApiError, Clock, Preferences, type RequestContext, TIME_ZONE } from '@carrel/core';
import type { MarcRecord } from '@carrel/marc';
import { Injectable } from '@nestjs/common';
import type { Layout } from '../csv-profile.entity';
import { parseMarcColumns } from '../syntax/marc-columns';
import { CodeNames } from './code-names';
import { csvFile } from './csv-file';
import { MarcRows } from './marc-rows';

// A template may take two seconds to fail, so one that keeps failing must not be run on.
const MOST_FAILURES = 10;

type Records = AsyncIterable<{ marc: MarcRecord }[]>;

export interface MarcExportOptions {
  /** Whether authorised values take the labels that patrons see. */
  isPublic?: boolean;
  /** Hears of each cell whose template failed, and of its row, where the header is row 1. */
  onFailure?(message: string, row: number): void;
}

/** Writes records through a MARC profile. */
@Injectable()
export class MarcExports {
  constructor(
    private readonly names: CodeNames,
    private readonly preferences: Preferences,
    private readonly clock: Clock,
  ) {}

  file(
    ctx: RequestContext,
    layout: Layout,
    records: Records,
    options: MarcExportOptions = {},
  ): AsyncIterable<Buffer> {
    return csvFile(layout, this.rows(ctx, layout, records, options));
  }

  /** The header, and then a chunk of rows for each chunk of records. */
  async *rows(
    ctx: RequestContext,
    layout: Layout,
    records: Records,
    { isPublic = false, onFailure }: MarcExportOptions,
  ): AsyncIterable<string[][]> {
    const columns = parseMarcColumns(layout.content);
    if (!columns.ok) throw new ApiError('INVALID', columns.errors[0].message);
    let [row, failures] = [1, 0];
    const rows = new MarcRows(columns.value, layout, {
      now: this.clock.now(),
      timeZone: await this.preferences.get(ctx, TIME_ZONE),
      labels: await this.names.labels(ctx, isPublic),
      dialect: await this.names.dialect(ctx),
      onFailure: (message) => {
        if (++failures > MOST_FAILURES)
          throw new ApiError('INVALID', `More than ${MOST_FAILURES} cells failed. ${message}`);
        onFailure?.(message, row);
      },
    });
    yield [rows.headers];
    for await (const chunk of records)
      yield chunk.map(({ marc }) => {
        row++;
        return rows.cellsOf(marc);
      });
  }
}
