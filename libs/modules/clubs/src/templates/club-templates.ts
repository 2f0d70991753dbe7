import {
  Database,
  type EditableTable,
  formatCount,
  indexBy,
  List,
  quoted,
  RecordEditor,
  refuse,
  refuseAll,
  type RequestContext,
  type Result,
  toRowId,
  type Transaction,
} from '@carrel/core';
import { Injectable } from '@nestjs/common';
import { Answers } from '../answers/answers';
import { CLUBS_LOG } from '../club-log';
import { libraryErrors } from '../library-limit';
import { ClubFields } from './club-fields';
import type { ClubTemplateInput } from './club-template-input';
import { type ClubField, ClubTemplate } from './club-template.entity';

const TEMPLATE_TABLE: EditableTable<ClubTemplate> = {
  entity: ClubTemplate,
  key: 'id',
  noun: 'club template',
  auditModule: CLUBS_LOG,
  inUseWhile: 'a club is based on it',
  check: libraryErrors,
};

export const TEMPLATE_LIST = new List<ClubTemplate>({
  name: 'ClubTemplate',
  node: ClubTemplate,
  key: 'id',
  sorts: { NAME: ['name'], LIBRARY: ['libraryCode'] },
  searches: ['name', 'description'],
});

@Injectable()
export class ClubTemplates {
  constructor(
    private readonly db: Database,
    private readonly editor: RecordEditor,
    private readonly fields: ClubFields,
    private readonly answers: Answers,
  ) {}

  byId(ctx: RequestContext, id: number): Promise<ClubTemplate | null> {
    return ctx.load('club template', id, async (ids) =>
      indexBy(await this.db.find(ctx, ClubTemplate, ids), (row) => row.id),
    );
  }

  /** Whoever writes an answer holds this, so that its field is not deleted meanwhile. */
  async keepStill(tx: Transaction, id: number): Promise<ClubTemplate | null> {
    // TypeORM would say FOR SHARE, which MariaDB lacks.
    await this.db.query(tx, 'SELECT id FROM club_template WHERE id = ? LOCK IN SHARE MODE', [id]);
    return this.byId(tx, id);
  }

  async clubCount(ctx: RequestContext, id: number): Promise<number> {
    const count = await ctx.load('template clubs', id, async (ids) => {
      const sql =
        'SELECT template_id AS id, COUNT(*) AS size FROM club WHERE template_id IN (?) GROUP BY 1';
      const rows = await this.db.query<{ id: number; size: number }>(ctx, sql, [ids]);
      return new Map(rows.map((row) => [row.id, row.size]));
    });
    return count ?? 0;
  }

  create(ctx: RequestContext, input: ClubTemplateInput): Promise<Result<ClubTemplate>> {
    return this.save(ctx, null, input, false);
  }

  update(
    ctx: RequestContext,
    id: number,
    input: ClubTemplateInput,
    discardsAnswers: boolean,
  ): Promise<Result<ClubTemplate>> {
    return this.save(ctx, id, input, discardsAnswers);
  }

  /** Refused while it has clubs, and so it has no answers to lose. */
  delete(ctx: RequestContext, id: number): Promise<Result<ClubTemplate>> {
    return this.editor.delete(ctx, TEMPLATE_TABLE, id);
  }

  private save(
    ctx: RequestContext,
    id: number | null,
    { clubFields, enrolmentFields, ...values }: ClubTemplateInput,
    discardsAnswers: boolean,
  ): Promise<Result<ClubTemplate>> {
    return this.db.transaction(ctx, async (tx) => {
      const saved = await (id === null
        ? this.editor.create(tx, TEMPLATE_TABLE, values)
        : this.editor.update(tx, TEMPLATE_TABLE, id, values));
      if (!saved.ok) return saved;
      const errors = [];
      const dropped: ClubField[] = [];
      for (const [kind, wanted] of [
        ['CLUB', clubFields],
        ['ENROLMENT', enrolmentFields],
      ] as const) {
        if (wanted === undefined) continue;
        const kept = new Set(wanted?.map((field) => toRowId(field.id ?? '')));
        dropped.push(
          ...(await this.fields.of(tx, saved.value.id, kind)).filter(
            (field) => !kept.has(field.id),
          ),
        );
        errors.push(...(await this.fields.save(tx, saved.value.id, kind, wanted ?? [])));
      }
      if (errors.length > 0) return refuseAll(errors);
      const lost = await this.answers.logLoss(tx, dropped);
      if (lost.length > 0 && !discardsAnswers)
        return refuse('WOULD_LOSE_ANSWERS', describeLoss(lost));
      await this.fields.delete(tx, dropped);
      return saved;
    });
  }
}

function describeLoss(lost: { field: ClubField; count: number }[]): string {
  const parts = lost.map(
    ({ field, count }) =>
      `${formatCount(count)} ${count === 1 ? 'answer' : 'answers'} to ${quoted(field.name)}`,
  );
  return `This would delete ${parts.join(' and ')}.`;
}
