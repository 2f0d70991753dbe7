import { CatalogExport, CatalogRecord } from '@carrel/catalog';
import { Database, inChunks, indexBy, type RequestContext } from '@carrel/core';
import { Injectable } from '@nestjs/common';
import type { Audience } from '../lists/title-selections';
import type { DownloadedRecord } from './download-formats';
import { publicMarc } from './public-marc';

const RECORDS_AT_A_TIME = 250;

@Injectable()
export class DownloadedRecords {
  constructor(
    private readonly db: Database,
    private readonly exporter: CatalogExport,
  ) {}

  /** In chunks, in the order given. */
  async *read(
    ctx: RequestContext,
    ids: number[],
    audience: Audience,
  ): AsyncIterable<DownloadedRecord[]> {
    for (const wanted of inChunks(ids, RECORDS_AT_A_TIME)) {
      const titles = indexBy(await this.db.find(ctx, CatalogRecord, wanted), ({ id }) => id);
      for await (const chunk of this.exporter.read(ctx, [wanted])) {
        const marcs = new Map(chunk.map(({ id, marc }) => [id, marc]));
        yield wanted.flatMap((id) => {
          const [title, marc] = [titles.get(id), marcs.get(id)];
          return title && marc
            ? { title, marc: audience === 'staff' ? marc : publicMarc(marc) }
            : [];
        });
      }
    }
  }
}
