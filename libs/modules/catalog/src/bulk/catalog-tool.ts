import {
  type Batch,
  BatchTool,
  ok,
  type PlannedRow,
  type Preview,
  type RequestContext,
  type Result,
} from '@carrel/core';
import { Inject } from '@nestjs/common';
import type { CatalogSelection, CatalogSubject } from './selection/catalog-selection';
import { CatalogSelections } from './selection/catalog-selections';

interface Settings<Wanted> {
  selection: CatalogSelection;
  wanted: Wanted;
}

/** A bulk tool on chosen items or records. `Wanted` is what it is to do to each. */
export abstract class CatalogTool<Wanted = null> extends BatchTool<Settings<Wanted>> {
  abstract override readonly subjectType: CatalogSubject;

  @Inject(CatalogSelections) private readonly selections!: CatalogSelections;

  /** Gives the rows back in order, each with its outcome. */
  protected abstract plan(
    ctx: RequestContext,
    rows: PlannedRow[],
    wanted: Wanted,
  ): Promise<PlannedRow[]>;

  preview(ctx: RequestContext, { selection, wanted }: Settings<Wanted>): Promise<Preview> {
    return this.selections.preview(ctx, this.subjectType, selection, (rows) =>
      this.plan(ctx, rows, wanted),
    );
  }

  protected async begin(
    ctx: RequestContext,
    selection: CatalogSelection,
    wanted: Wanted,
  ): Promise<Result<Batch>> {
    const source = await this.selections.open(ctx, this.subjectType, selection);
    if (!source.ok) return source;
    const { name, upload } = source.value;
    return ok(
      await this.batches.start(ctx, this, { name, upload, settings: { selection, wanted } }),
    );
  }
}

export function subjectIdsOf(rows: PlannedRow[]): number[] {
  return rows.map(({ subjectId }) => subjectId ?? 0);
}
