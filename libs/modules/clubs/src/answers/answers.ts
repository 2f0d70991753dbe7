import { AuthorisedValues, type ChoiceType } from '@carrel/admin';
import {
  AuditLog,
  type AuditRecord,
  type Changes,
  codeKey,
  Database,
  formatCount,
  groupBy,
  insertRows,
  normaliseText,
  ok,
  quoted,
  refuse,
  refuseAll,
  type RequestContext,
  type Result,
  toRowId,
  type Transaction,
  type UserError,
} from '@carrel/core';
import { Injectable } from '@nestjs/common';
import { aboutMember, CLUBS_LOG } from '../club-log';
import { ClubFields } from '../templates/club-fields';
import { type ClubField, type FieldKind, MAX_TEXT_LENGTH } from '../templates/club-template.entity';
import type { ClubAnswer, ClubAnswerInput } from './answer';

/** A club or an enrolment. */
export interface Answerer {
  kind: FieldKind;
  id: number;
  templateId: number;
}

interface StoredAnswer {
  ownerId: number;
  fieldId: number;
  value: string;
}

const OWNERS: Record<FieldKind, string> = { CLUB: 'club', ENROLMENT: 'club_enrolment' };

const logKeyOf = ({ name }: ClubField): string => `Answer to ${name}`;

/** Patrons see a value's public label. */
export async function choicesFor(
  ctx: RequestContext,
  { authorisedValueCategoryCode: category }: ClubField,
  values: AuthorisedValues,
): Promise<ChoiceType[] | null> {
  if (!category) return null;
  return (await values.inCategory(ctx, category)).map(({ value, label, publicLabel }) => ({
    value,
    label: ctx.may('catalogue') ? label : (publicLabel ?? label),
  }));
}

export function clearing(answers: ClubAnswer[]): Changes {
  return Object.fromEntries(answers.map(({ field, value }) => [logKeyOf(field), [value, null]]));
}

@Injectable()
export class Answers {
  constructor(
    private readonly db: Database,
    private readonly fields: ClubFields,
    private readonly values: AuthorisedValues,
    private readonly audit: AuditLog,
  ) {}

  /** In the order of the fields, without those that were left empty. */
  async of(ctx: RequestContext, owner: Answerer): Promise<ClubAnswer[]> {
    const [fields, stored] = await Promise.all([
      this.fields.of(ctx, owner.templateId, owner.kind),
      this.stored(ctx, owner),
    ]);
    const answered = fields.filter(({ id }) => stored.has(id));
    return Promise.all(
      answered.map(async (field) => {
        const value = stored.get(field.id) ?? '';
        const choices = await choicesFor(ctx, field, this.values);
        return {
          field,
          value,
          label: choices?.find((choice) => choice.value === value)?.label ?? value,
        };
      }),
    );
  }

  /** Gives what changed, for the log. A field that is not named keeps its answer. */
  async write(
    tx: Transaction,
    owner: Answerer,
    given: ClubAnswerInput[],
  ): Promise<Result<Changes>> {
    const fields = await this.fields.of(tx, owner.templateId, owner.kind);
    const stored = await this.stored(tx, owner);
    const changed = new Map<ClubField, string | null>();
    const errors: UserError[] = [];
    for (const [fieldId, text] of new Map(
      given.map((answer) => [toRowId(answer.fieldId), answer.value]),
    )) {
      const field = fields.find(({ id }) => id === fieldId);
      if (!field) return refuse('NOT_FOUND', 'The club has no such field.', `answers.${fieldId}`);
      const value = normaliseText(text ?? '') || null;
      // An answer that is no longer among the choices may stay as it is.
      if (value === (stored.get(fieldId) ?? null)) continue;
      const checked = value === null ? ok() : await this.check(tx, field, value);
      if (!checked.ok) errors.push(...checked.errors);
      else if (checked.value !== (stored.get(fieldId) ?? null)) changed.set(field, checked.value);
    }
    if (errors.length > 0) return refuseAll(errors);
    await this.store(tx, owner, [...changed]);
    return ok(
      Object.fromEntries(
        [...changed].map(([field, value]) => [
          logKeyOf(field),
          [stored.get(field.id) ?? null, value],
        ]),
      ),
    );
  }

  /** Puts the answers to fields that are about to be deleted in the log, and counts them. */
  async logLoss(
    tx: Transaction,
    fields: ClubField[],
  ): Promise<{ field: ClubField; count: number }[]> {
    const lost = [];
    for (const field of fields) {
      const sql =
        field.kind === 'CLUB'
          ? 'SELECT club_id AS id, value FROM club_answer WHERE field_id = ?'
          : 'SELECT patron_id AS id, value FROM club_enrolment_answer JOIN club_enrolment e ON e.id = club_enrolment_id WHERE field_id = ?';
      const rows = await this.db.query<{ id: number; value: string }>(tx, sql, [field.id]);
      const records = rows.map(({ id, value }): AuditRecord => {
        const changes: Changes = { [logKeyOf(field)]: [value, null] };
        return field.kind === 'CLUB'
          ? { action: 'MODIFY', subjectType: 'club', subjectId: id, changes }
          : aboutMember('MODIFY_ENROLMENT', id, changes);
      });
      await this.audit.record(tx, CLUBS_LOG, records);
      if (rows.length > 0) lost.push({ field, count: rows.length });
    }
    return lost;
  }

  private async check(tx: Transaction, field: ClubField, text: string): Promise<Result<string>> {
    const fault = (code: string, message: string): Result<never> =>
      refuse(code, message, `answers.${field.id}`);
    if (text.length > MAX_TEXT_LENGTH)
      return fault(
        'TOO_LONG',
        `An answer can have at most ${formatCount(MAX_TEXT_LENGTH)} characters.`,
      );
    const choices = await choicesFor(tx, field, this.values);
    if (!choices) return ok(text);
    const choice = choices.find(({ value }) => codeKey(value) === codeKey(text));
    return choice
      ? ok(choice.value)
      : fault('INVALID', `${quoted(text)} is not among the choices for ${quoted(field.name)}.`);
  }

  private async store(
    tx: Transaction,
    { kind, id }: Answerer,
    changed: [ClubField, string | null][],
  ): Promise<void> {
    if (changed.length === 0) return;
    const owner = OWNERS[kind];
    await this.db.execute(
      tx,
      `DELETE FROM ${owner}_answer WHERE ${owner}_id = ? AND field_id IN (?)`,
      [id, changed.map(([field]) => field.id)],
    );
    const rows = changed.flatMap(([field, value]) =>
      value === null ? [] : [[id, field.id, value]],
    );
    await insertRows(tx, `${owner}_answer`, [`${owner}_id`, 'field_id', 'value'], rows);
  }

  /** By field. */
  private async stored(ctx: RequestContext, { kind, id }: Answerer): Promise<Map<number, string>> {
    const owner = OWNERS[kind];
    const rows = await ctx.load(`${owner} answers`, id, async (ids) => {
      const sql = `SELECT ${owner}_id AS ownerId, field_id AS fieldId, value FROM ${owner}_answer WHERE ${owner}_id IN (?)`;
      return groupBy(await this.db.query<StoredAnswer>(ctx, sql, [ids]), ({ ownerId }) => ownerId);
    });
    return new Map(rows?.map(({ fieldId, value }) => [fieldId, value]));
  }
}
