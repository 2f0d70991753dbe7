import { Injectable, type Type } from '@nestjs/common';
import type { FindOptionsWhere, ObjectLiteral, Repository } from 'typeorm';
import { AuditLog, type AuditModule } from '../audit/audit-log';
import { type Changes, changesTo, isEmpty, reversed } from '../audit/changes';
import { RequestContext, type Transaction } from '../context/request-context';
import { Database, sqlErrorCode } from '../database/database';
import { ok, refuse, refuseAll, type Result, type UserError, userError } from '../results/result';
import { normaliseText } from '../text/codes';
import { labelOf } from '../text/wording';

/** A small table of settings, such as libraries or categories, that staff edit a row at a time. */
export interface EditableTable<T> {
  entity: Type<T>;
  key: keyof T & string;
  /** What one row is called in messages and in the audit log. */
  noun: string;
  auditModule: AuditModule;
  /** The field to blame when another row has the same values. The key, unless given. */
  uniqueField?: keyof T & string;
  /** Finishes "can't be deleted while…". */
  inUseWhile?: string;
  /** Rules beyond the columns' own lengths and whether they may be empty. It may also tidy the record. */
  check?(record: T, tx: Transaction): UserError[] | Promise<UserError[]>;
}

type Values<T> = { [Field in keyof T]?: T[Field] | null };

/** Checks, writes and audits the rows of any editable table. */
@Injectable()
export class RecordEditor {
  constructor(
    private readonly db: Database,
    private readonly audit: AuditLog,
  ) {}

  create<T extends ObjectLiteral>(
    ctx: RequestContext,
    table: EditableTable<T>,
    values: Values<T>,
  ): Promise<Result<T>> {
    return this.edit(ctx, table, async (tx, rows) => {
      const record = tidied(values) as T;
      const errors = await errorsIn(record, table, rows, tx);
      if (errors.length > 0) return refuseAll(errors);
      await rows.insert(record);
      const stored = await rows.findOneByOrFail(byKey(table, record[table.key]));
      await this.log(tx, table, 'CREATE', stored, changesTo({}, stored));
      return ok(stored);
    });
  }

  /** A field left out keeps its value, and null clears it. */
  update<T extends ObjectLiteral>(
    ctx: RequestContext,
    table: EditableTable<T>,
    key: string | number,
    values: Values<T>,
  ): Promise<Result<T>> {
    return this.editExisting(ctx, table, key, async (tx, rows, before) => {
      const record = { ...before, ...tidied(values) };
      if (isEmpty(changesTo(before, record))) return ok(before);
      const errors = await errorsIn(record, table, rows, tx);
      if (errors.length > 0) return refuseAll(errors);
      const changes = changesTo(before, record);
      await rows.update(byKey(table, key), record);
      await this.log(tx, table, 'MODIFY', record, changes);
      return ok(record);
    });
  }

  delete<T extends ObjectLiteral>(
    ctx: RequestContext,
    table: EditableTable<T>,
    key: string | number,
  ): Promise<Result<T>> {
    return this.editExisting(ctx, table, key, async (tx, rows, record) => {
      await rows.delete(byKey(table, key));
      await this.log(tx, table, 'DELETE', record, reversed(changesTo({}, record)));
      return ok(record);
    });
  }

  private editExisting<T extends ObjectLiteral>(
    ctx: RequestContext,
    table: EditableTable<T>,
    key: string | number,
    work: (tx: Transaction, rows: Repository<T>, record: T) => Promise<Result<T>>,
  ): Promise<Result<T>> {
    return this.edit(ctx, table, async (tx, rows) => {
      const where = byKey(table, key);
      const record = await rows.findOne({ where, lock: { mode: 'pessimistic_write' } });
      return record
        ? work(tx, rows, record)
        : refuse('NOT_FOUND', `There is no such ${table.noun}.`);
    });
  }

  /** The database's own constraints decide what is taken or in use, so no race gets past them. */
  private edit<T extends ObjectLiteral>(
    ctx: RequestContext,
    table: EditableTable<T>,
    work: (tx: Transaction, rows: Repository<T>) => Promise<Result<T>>,
  ): Promise<Result<T>> {
    const { noun, key, uniqueField = key, inUseWhile = 'it is in use' } = table;
    return this.db.transaction(ctx, async (tx) => {
      try {
        return await work(tx, this.db.repository(tx, table.entity));
      } catch (error) {
        const code = sqlErrorCode(error);
        if (code === 'ER_DUP_ENTRY') {
          const message = `Another ${noun} has this ${labelOf(uniqueField).toLowerCase()}.`;
          return refuse('TAKEN', message, uniqueField);
        }
        if (code?.startsWith('ER_ROW_IS_REFERENCED')) {
          return refuse('IN_USE', `This ${noun} can't be deleted while ${inUseWhile}.`);
        }
        throw error;
      }
    });
  }

  private log<T extends ObjectLiteral>(
    tx: Transaction,
    { auditModule, noun, key }: EditableTable<T>,
    action: string,
    record: T,
    changes: Changes,
  ): Promise<void> {
    return this.audit.record(tx, auditModule, [
      { action, subjectType: noun, subjectId: record[key], changes },
    ]);
  }
}

/** The rule for the codes of libraries, categories and the like, which files and reports spell. */
export function codeErrors(code: string | null, field = 'code'): UserError[] {
  return !code || /^[\p{L}\p{N}_-]+$/u.test(code)
    ? []
    : [userError('INVALID', 'Use only letters, digits, hyphens and underscores.', field)];
}

function byKey<T>({ key }: EditableTable<T>, value: unknown): FindOptionsWhere<T> {
  return { [key]: value } as FindOptionsWhere<T>;
}

function tidied(values: object): ObjectLiteral {
  return Object.fromEntries(
    Object.entries(values)
      .filter(([, value]) => value !== undefined)
      .map(([field, value]) => [
        field,
        typeof value === 'string' ? normaliseText(value) || null : value,
      ]),
  );
}

async function errorsIn<T extends ObjectLiteral>(
  record: T,
  table: EditableTable<T>,
  rows: Repository<T>,
  tx: Transaction,
): Promise<UserError[]> {
  const errors: UserError[] = [];
  for (const column of rows.metadata.columns) {
    const field = column.propertyName;
    const value = record[field];
    const isFilledIn = value === undefined && (column.isGenerated || column.default !== undefined);
    if (value == null && !column.isNullable && !isFilledIn) {
      errors.push(userError('REQUIRED', `${labelOf(field)} is required.`, field));
    } else if (typeof value === 'string' && column.length && value.length > Number(column.length)) {
      const message = `${labelOf(field)} can have at most ${column.length} characters.`;
      errors.push(userError('TOO_LONG', message, field));
    }
  }
  return [...errors, ...((await table.check?.(record, tx)) ?? [])];
}
