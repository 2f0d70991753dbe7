import type { Changes, RequestContext, Transaction } from '@carrel/core';
import type { MarcRecord } from '@carrel/marc';
import { Injectable } from '@nestjs/common';
import { RECORD } from '../../catalog-log';
import { marcChanges } from '../../records/marc-changes';
import { RecordEditing } from '../../records/record-editing';
import { RecordStore } from '../../records/record-store';
import { DeletionTool } from './deletion-tool';

@Injectable()
export class RecordDeletion extends DeletionTool<MarcRecord> {
  readonly name = 'record-deletion';
  readonly title = 'Record deletion';
  readonly permission = 'tools.records_batchdel';
  readonly subjectType = RECORD;

  constructor(
    private readonly records: RecordStore,
    private readonly editing: RecordEditing,
  ) {
    super();
  }

  protected read(ctx: RequestContext, ids: number[]): Promise<Map<number, MarcRecord>> {
    return this.records.read(ctx, ids);
  }

  protected removalOf(marc: MarcRecord): Changes {
    return marcChanges(marc, null);
  }

  protected whyNotDeleted(ctx: RequestContext, ids: number[]): Promise<Map<number, string[]>> {
    return this.editing.whyNotDeleted(ctx, ids);
  }

  /** A record depends on nothing. */
  protected async whyNotRestored(): Promise<Map<number, string[]>> {
    return new Map();
  }

  protected remove(tx: Transaction, subjects: [number, MarcRecord][]): Promise<void> {
    return this.records.remove(
      tx,
      subjects.map(([id, before]) => ({ id, before })),
    );
  }

  protected restore(tx: Transaction, ids: number[]): Promise<void> {
    return this.records.restore(tx, ids);
  }
}
