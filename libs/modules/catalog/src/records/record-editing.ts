import {
  blockedBy,
  Database,
  ok,
  refuse,
  refuseAll,
  RequestContext,
  type Result,
  type UserError,
  userError,
} from '@carrel/core';
import { canonicalRecord, type MarcRecord, recordErrors, toMarcXml } from '@carrel/marc';
import { Injectable } from '@nestjs/common';
import { RecordDeletionBlockers } from '../deletion-blockers';
import { CatalogRecord } from './catalog-record.entity';
import { ITEM_TAG, withoutKohaFields } from './koha-fields';
import { RecordStore } from './record-store';
import { NO_TITLE, titleOf, versionOf } from './record-summary';

export const noSuchRecord = (): Result<never> => refuse('NOT_FOUND', 'There is no such record.');

const MOST_ERRORS = 50;

function errorsIn(marc: MarcRecord): UserError[] {
  // That a record has no fields adds nothing to its having no title.
  const faults = recordErrors(marc).filter(
    ({ path }) => path !== 'fields' || marc.fields.length > 0,
  );
  const errors = faults.map(({ path, message }) => userError('INVALID', message, path));
  for (const [index, { tag }] of marc.fields.entries()) {
    if (tag !== ITEM_TAG) continue;
    const message = "Field 952 stands for an item. Add items on the record's page.";
    errors.push(userError('INVALID', message, `fields.${index}.tag`));
  }
  if (titleOf(marc) === NO_TITLE) {
    const index = marc.fields.findIndex(({ tag }) => tag === '245');
    const path = index < 0 ? 'fields' : `fields.${index}.subfields.0.value`;
    errors.push(userError('REQUIRED', 'A record needs a title, in 245 $a.', path));
  }
  return errors.slice(0, MOST_ERRORS);
}

export function checkedRecord(marc: MarcRecord): Result<MarcRecord> {
  const errors = errorsIn(marc);
  return errors.length > 0 ? refuseAll(errors) : ok(withoutKohaFields(canonicalRecord(marc)));
}

/** Adds, changes and deletes one record at a time. */
@Injectable()
export class RecordEditing {
  constructor(
    private readonly db: Database,
    private readonly store: RecordStore,
    private readonly blockers: RecordDeletionBlockers,
  ) {}

  async create(ctx: RequestContext, input: MarcRecord): Promise<Result<CatalogRecord>> {
    const marc = checkedRecord(input);
    if (!marc.ok) return marc;
    return this.db.transaction(ctx, async (tx) => {
      const [id] = await this.store.add(tx, [marc.value]);
      return ok(await this.db.repository(tx, CatalogRecord).findOneByOrFail({ id }));
    });
  }

  async update(
    ctx: RequestContext,
    id: number,
    version: string,
    input: MarcRecord,
  ): Promise<Result<CatalogRecord>> {
    const marc = checkedRecord(input);
    if (!marc.ok) return marc;
    return this.db.transaction(ctx, async (tx) => {
      const before = (await this.store.read(tx, [id])).get(id);
      if (!before) return noSuchRecord();
      const records = this.db.repository(tx, CatalogRecord);
      const stored = await records.findOneByOrFail({ id });
      if (stored.version === versionOf(toMarcXml(marc.value))) return ok(stored);
      if (stored.version !== version) {
        const message =
          'Someone changed this record after you opened it. Open it again, and make your changes there.';
        return refuse('STALE', message);
      }
      await this.store.replace(tx, [{ id, before, after: marc.value }]);
      return ok(await records.findOneByOrFail({ id }));
    });
  }

  delete(ctx: RequestContext, id: number): Promise<Result<null>> {
    return this.db.transaction(ctx, async (tx) => {
      const before = (await this.store.read(tx, [id])).get(id);
      if (!before) return noSuchRecord();
      const reasons = (await this.whyNotDeleted(tx, [id])).get(id);
      if (reasons) return refuseAll(reasons.map((reason) => userError('IN_USE', reason)));
      await this.store.remove(tx, [{ id, before }]);
      return ok();
    });
  }

  async whyNotDeleted(ctx: RequestContext, ids: number[]): Promise<Map<number, string[]>> {
    const reasons = await this.blockers.reasons(ctx, ids);
    const withItems = blockedBy(
      this.db,
      'The record has items. Delete them first.',
      'item',
      'record_id',
    );
    for (const { id, reason } of ids.length > 0 ? await withItems(ctx, ids) : [])
      reasons.set(id, [reason, ...(reasons.get(id) ?? [])]);
    return reasons;
  }
}
