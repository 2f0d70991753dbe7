import { Inject, type OnModuleInit } from '@nestjs/common';
import type { Permission } from '../access/permissions';
import type { RequestContext, Transaction } from '../context/request-context';
import type { Upload } from '../files/uploads';
import { type BatchKind, BatchKinds, type PlannedRow, type Preview } from './batch-kind';
import { Batches } from './batches';

/** Writes and undoes the rows of every tool that works on one sort of subject. */
export type RowWriter = Pick<BatchKind, 'prepare' | 'write'> &
  Required<Pick<BatchKind, 'planUndo'>>;

/** A kind of batch that registers itself. This one has no undo, and screens say so before it is applied. */
export abstract class PermanentBatchTool<Settings> implements BatchKind<Settings>, OnModuleInit {
  abstract readonly name: string;
  abstract readonly title: string;
  abstract readonly permission: Permission;
  abstract readonly subjectType: string;

  @Inject(Batches) protected readonly batches!: Batches;
  @Inject(BatchKinds) private readonly kinds!: BatchKinds;

  abstract preview(
    ctx: RequestContext,
    settings: Settings,
    upload: Upload | null,
  ): Promise<Preview>;

  abstract write(tx: Transaction, rows: PlannedRow[]): Promise<PlannedRow[]>;

  onModuleInit(): void {
    this.kinds.register(this);
  }
}

/** A kind of batch that only has to plan: it hands its rows to a RowWriter, which can also undo them. */
export abstract class BatchTool<Settings> extends PermanentBatchTool<Settings> {
  protected abstract readonly rows: RowWriter;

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
