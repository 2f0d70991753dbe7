import { Inject, type OnModuleInit } from '@nestjs/common';
import type { Permission } from '../access/permissions';
import type { RequestContext, Transaction } from '../context/request-context';
import type { Upload } from '../files/uploads';
import { type BatchKind, BatchKinds, type PlannedRow, type Preview } from './batch-kind';
import { Batches } from './batches';

/** Writes and undoes the rows of every tool that works on one sort of subject. */
export type RowWriter = Pick<BatchKind, 'prepare' | 'write' | 'planUndo'>;

/** A kind of batch that only has to plan: it registers itself, and hands its rows to a RowWriter. */
export abstract class BatchTool<Settings> implements BatchKind<Settings>, OnModuleInit {
  abstract readonly name: string;
  abstract readonly title: string;
  abstract readonly permission: Permission;
  abstract readonly subjectType: string;
  protected abstract readonly rows: RowWriter;

  @Inject(Batches) protected readonly batches!: Batches;
  @Inject(BatchKinds) private readonly kinds!: BatchKinds;

  abstract preview(
    ctx: RequestContext,
    settings: Settings,
    upload: Upload | null,
  ): Promise<Preview>;

  onModuleInit(): void {
    this.kinds.register(this);
  }

  async prepare(rows: PlannedRow[]): Promise<PlannedRow[]> {
    return this.rows.prepare?.(rows) ?? rows;
  }

  write(tx: Transaction, rows: PlannedRow[]): Promise<PlannedRow[]> {
    return this.rows.write(tx, rows);
  }

  planUndo(ctx: RequestContext, rows: PlannedRow[]): Promise<PlannedRow[]> {
    return this.rows.planUndo(ctx, rows);
  }
}
