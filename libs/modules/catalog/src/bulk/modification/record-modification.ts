import {
  type Batch,
  isEmpty,
  Outcome,
  type PlannedRow,
  refuseAll,
  type RequestContext,
  type Result,
  skipped,
} from '@carrel/core';
import { Injectable } from '@nestjs/common';
import { RECORD } from '../../catalog-log';
import { CatalogBatchRows } from '../../import/catalog-batch-rows';
import { marcChanges } from '../../records/marc-changes';
import { checkedRecord } from '../../records/record-editing';
import { RecordStore } from '../../records/record-store';
import { CatalogTool, subjectIdsOf } from '../catalog-tool';
import type { CatalogSelection } from '../selection/catalog-selection';
import type { MarcAction } from './marc-action';
import { actionErrors, modified } from './marc-actions';

/** Makes the same changes to the MARC of many records. */
@Injectable()
export class RecordModification extends CatalogTool<MarcAction[]> {
  readonly name = 'record-modification';
  readonly title = 'Record modification';
  readonly permission = 'tools.records_batchmod';
  readonly subjectType = RECORD;

  constructor(
    private readonly records: RecordStore,
    protected readonly rows: CatalogBatchRows,
  ) {
    super();
  }

  async start(
    ctx: RequestContext,
    selection: CatalogSelection,
    actions: MarcAction[],
  ): Promise<Result<Batch>> {
    const errors = actionErrors(actions);
    return errors.length > 0 ? refuseAll(errors) : this.begin(ctx, selection, actions);
  }

  protected async plan(
    ctx: RequestContext,
    rows: PlannedRow[],
    actions: MarcAction[],
  ): Promise<PlannedRow[]> {
    const marcs = await this.records.read(ctx, subjectIdsOf(rows));
    return rows.map((row) => {
      const before = marcs.get(row.subjectId ?? 0);
      if (!before) return skipped(row, ['The record has been deleted.']);
      const wanted = modified(before, actions);
      if (isEmpty(marcChanges(before, wanted))) return row;
      const after = checkedRecord(wanted);
      if (!after.ok)
        return skipped(
          row,
          after.errors.map(({ message }) => message),
        );
      const changes = marcChanges(before, after.value);
      return isEmpty(changes) ? row : { ...row, outcome: Outcome.UPDATED, changes };
    });
  }
}
