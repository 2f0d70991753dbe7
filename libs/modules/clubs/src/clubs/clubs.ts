import { Libraries } from '@carrel/admin';
import {
  AuditLog,
  Clock,
  Database,
  type EditableTable,
  formatCount,
  IdFilter,
  indexBy,
  List,
  type ListArgs,
  Lists,
  type Page,
  RecordEditor,
  refuse,
  type RequestContext,
  type Result,
  type Transaction,
  userError,
} from '@carrel/core';
import { Injectable } from '@nestjs/common';
import type { ClubAnswer, ClubAnswerInput } from '../answers/answer';
import { Answers, clearing } from '../answers/answers';
import { aboutMember, CLUBS_LOG } from '../club-log';
import { ClubEnrolment } from '../enrolments/club-enrolment.entity';
import { libraryErrors } from '../library-limit';
import { ClubTemplates } from '../templates/club-templates';
import { Club, type ClubInput } from './club.entity';

const CLUB_TABLE: EditableTable<Club> = {
  entity: Club,
  key: 'id',
  noun: 'club',
  auditModule: CLUBS_LOG,
  check: async (club, tx) => [
    ...(club.startsOn && club.endsOn && club.endsOn < club.startsOn
      ? [userError('INVALID', 'Enrolment ends before it starts.', 'endsOn')]
      : []),
    ...(await libraryErrors(club, tx)),
  ],
};

export const CLUB_LIST = new List<Club>({
  name: 'Club',
  node: Club,
  key: 'id',
  sorts: { NAME: ['name'], STARTS_ON: ['startsOn'], ENDS_ON: ['endsOn'], LIBRARY: ['libraryCode'] },
  searches: ['name', 'description'],
  filters: {
    templateId: { type: () => IdFilter, description: 'By template.' },
    isOpen: {
      type: () => Boolean,
      description: 'By being open for enrolment today.',
      custom: true,
    },
  },
});

export const IS_OPEN =
  '(COALESCE(node.startsOn, :today) <= :today AND COALESCE(node.endsOn, :today) >= :today)';

@Injectable()
export class Clubs {
  constructor(
    private readonly db: Database,
    private readonly lists: Lists,
    private readonly editor: RecordEditor,
    private readonly templates: ClubTemplates,
    private readonly answers: Answers,
    private readonly libraries: Libraries,
    private readonly audit: AuditLog,
    private readonly clock: Clock,
  ) {}

  async page(ctx: RequestContext, args: ListArgs): Promise<Page<Club>> {
    const isOpen = args.filter?.['isOpen'];
    const today = await this.clock.today(ctx);
    return this.lists.page(ctx, CLUB_LIST, args, (query) => {
      if (isOpen != null) query.where(isOpen ? IS_OPEN : `NOT ${IS_OPEN}`, { today });
    });
  }

  byId(ctx: RequestContext, id: number): Promise<Club | null> {
    return ctx.load('club', id, async (ids) =>
      indexBy(await this.db.find(ctx, Club, ids), (club) => club.id),
    );
  }

  answersOf(ctx: RequestContext, { id, templateId }: Club): Promise<ClubAnswer[]> {
    return this.answers.of(ctx, { kind: 'CLUB', id, templateId });
  }

  async memberCount(ctx: RequestContext, id: number): Promise<number> {
    const count = await ctx.load('club members', id, async (ids) => {
      const sql =
        'SELECT club_id AS id, COUNT(*) AS size FROM club_enrolment WHERE club_id IN (?) AND cancelled_at IS NULL GROUP BY 1';
      const rows = await this.db.query<{ id: number; size: number }>(ctx, sql, [ids]);
      return new Map(rows.map((row) => [row.id, row.size]));
    });
    return count ?? 0;
  }

  create(
    ctx: RequestContext,
    templateId: number,
    { answers, ...values }: ClubInput,
  ): Promise<Result<Club>> {
    return this.db.transaction(ctx, async (tx) => {
      const template = await this.templates.keepStill(tx, templateId);
      if (!template) return refuse('NOT_FOUND', 'There is no such club template.', 'templateId');
      const limit = await this.libraries.find(tx, template.libraryCode);
      // Carrel itself and the command line work at no library.
      if (limit && tx.actor?.id && tx.actor.libraryCode !== limit.code) {
        return refuse(
          'OTHER_LIBRARY',
          `Only staff at ${limit.name} can use this template.`,
          'templateId',
        );
      }
      return this.answered(
        tx,
        await this.editor.create(tx, CLUB_TABLE, { ...values, templateId }),
        answers,
      );
    });
  }

  update(
    ctx: RequestContext,
    id: number,
    { answers, ...values }: ClubInput,
  ): Promise<Result<Club>> {
    return this.db.transaction(ctx, async (tx) => {
      await this.templates.keepStill(tx, (await this.byId(tx, id))?.templateId ?? 0);
      return this.answered(tx, await this.editor.update(tx, CLUB_TABLE, id, values), answers);
    });
  }

  delete(ctx: RequestContext, id: number, discardsEnrolments: boolean): Promise<Result<Club>> {
    return this.db.transaction(ctx, async (tx) => {
      const club = await this.db
        .repository(tx, Club)
        .findOne({ where: { id }, lock: { mode: 'pessimistic_write' } });
      if (!club) return refuse('NOT_FOUND', 'There is no such club.');
      const enrolments = await this.db.repository(tx, ClubEnrolment).findBy({ clubId: id });
      if (enrolments.length > 0 && !discardsEnrolments)
        return refuse('WOULD_LOSE_ANSWERS', describeLoss(enrolments));
      await this.logLoss(tx, club, enrolments);
      return this.editor.delete(tx, CLUB_TABLE, id);
    });
  }

  private async answered(
    tx: Transaction,
    saved: Result<Club>,
    answers: ClubAnswerInput[] | null | undefined,
  ): Promise<Result<Club>> {
    if (!saved.ok) return saved;
    const { id, templateId } = saved.value;
    const changes = await this.answers.write(tx, { kind: 'CLUB', id, templateId }, answers ?? []);
    if (!changes.ok) return changes;
    await this.audit.record(tx, CLUBS_LOG, [
      { action: 'MODIFY', subjectType: 'club', subjectId: id, changes: changes.value },
    ]);
    return saved;
  }

  private async logLoss(tx: Transaction, club: Club, enrolments: ClubEnrolment[]): Promise<void> {
    const { templateId } = club;
    const members = await Promise.all(
      enrolments.map(async ({ id, patronId }) => {
        const answers = await this.answers.of(tx, { kind: 'ENROLMENT', id, templateId });
        return aboutMember('DELETE_ENROLMENT', patronId, {
          club: [club.name, null],
          ...clearing(answers),
        });
      }),
    );
    const changes = clearing(await this.answersOf(tx, club));
    await this.audit.record(tx, CLUBS_LOG, [
      ...members,
      { action: 'MODIFY', subjectType: 'club', subjectId: club.id, changes },
    ]);
  }
}

function describeLoss(enrolments: ClubEnrolment[]): string {
  const cancelled = enrolments.filter(({ cancelledAt }) => cancelledAt).length;
  const counted =
    enrolments.length === 1 ? '1 enrolment' : `${formatCount(enrolments.length)} enrolments`;
  return `This would delete ${counted}${cancelled ? ` (${formatCount(cancelled)} cancelled)` : ''}, with the answers given.`;
}
