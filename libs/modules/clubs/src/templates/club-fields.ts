import { checkValueCategory } from '@carrel/admin';
import {
  codeKey,
  Database,
  type EditableTable,
  groupBy,
  quoted,
  RecordEditor,
  type RequestContext,
  toRowId,
  type Transaction,
  type UserError,
  userError,
} from '@carrel/core';
import { Injectable } from '@nestjs/common';
import { In } from 'typeorm';
import { CLUBS_LOG } from '../club-log';
import type { ClubFieldInput } from './club-template-input';
import { ClubField, type FieldKind } from './club-template.entity';

export const MAX_FIELDS = 50;

const FIELD_TABLE: EditableTable<ClubField> = {
  entity: ClubField,
  key: 'id',
  noun: 'club field',
  auditModule: CLUBS_LOG,
  check: (field, tx) => checkValueCategory(tx, field, 'authorisedValueCategoryCode'),
};

const INPUT_NAMES: Record<FieldKind, string> = { CLUB: 'clubFields', ENROLMENT: 'enrolmentFields' };

@Injectable()
export class ClubFields {
  constructor(
    private readonly db: Database,
    private readonly editor: RecordEditor,
  ) {}

  async of(ctx: RequestContext, templateId: number, kind: FieldKind): Promise<ClubField[]> {
    const fields = await ctx.load('club fields', templateId, async (ids) =>
      groupBy(
        await this.db
          .repository(ctx, ClubField)
          .find({ where: { templateId: In(ids) }, order: { position: 'ASC' } }),
        (field) => field.templateId,
      ),
    );
    return (fields ?? []).filter((field) => field.kind === kind);
  }

  /** Adds, changes and orders the wanted fields. The caller deletes the others. */
  async save(
    tx: Transaction,
    templateId: number,
    kind: FieldKind,
    wanted: ClubFieldInput[],
  ): Promise<UserError[]> {
    const path = INPUT_NAMES[kind];
    if (wanted.length > MAX_FIELDS) {
      return [
        userError(
          'TOO_MANY',
          `A template can have at most ${MAX_FIELDS} fields of each kind.`,
          path,
        ),
      ];
    }
    const unclaimed = new Set((await this.of(tx, templateId, kind)).map(({ id }) => id));
    const names = new Set<string>();
    const errors: UserError[] = [];
    for (const [position, { id, ...values }] of wanted.entries()) {
      if (id && !unclaimed.delete(toRowId(id))) {
        errors.push(
          userError('NOT_FOUND', 'The template has no such field.', `${path}.${position}.id`),
        );
        continue;
      }
      const saved = await (id
        ? this.editor.update(tx, FIELD_TABLE, toRowId(id), { ...values, position })
        : this.editor.create(tx, FIELD_TABLE, { ...values, position, templateId, kind }));
      const faults = saved.ok ? repeated(saved.value.name, names) : saved.errors;
      errors.push(
        ...faults.map((fault) => ({
          ...fault,
          field: [path, String(position), ...(fault.field ?? [])],
        })),
      );
    }
    return errors;
  }

  async delete(tx: Transaction, fields: ClubField[]): Promise<void> {
    for (const { id } of fields) await this.editor.delete(tx, FIELD_TABLE, id);
  }
}

/** Two columns of one name could not be told apart in the table of enrolments. */
function repeated(name: string, earlier: Set<string>): UserError[] {
  const isRepeated = earlier.has(codeKey(name));
  earlier.add(codeKey(name));
  return isRepeated ? [userError('TAKEN', `Another field is called ${quoted(name)}.`, 'name')] : [];
}
