import {
  AuditLog,
  type Changes,
  Clock,
  Database,
  isEmpty,
  ok,
  refuse,
  refuseAll,
  type RequestContext,
  type Result,
  type Transaction,
} from '@carrel/core';
import { PatronSearch, PatronStandings } from '@carrel/patrons';
import { Injectable } from '@nestjs/common';
import { IsNull } from 'typeorm';
import type { ClubAnswerInput } from '../answers/answer';
import { Answers } from '../answers/answers';
import { aboutMember, CLUBS_LOG } from '../club-log';
import type { Club } from '../clubs/club.entity';
import { Clubs } from '../clubs/clubs';
import type { ClubTemplate } from '../templates/club-template.entity';
import { ClubTemplates } from '../templates/club-templates';
import { ClubEnrolment } from './club-enrolment.entity';
import { enrolmentBlocks } from './enrolment-rules';

/** A patron reaches only their own enrolments, and only in clubs with public enrolment. */
export type Enroller = 'staff' | 'patron';

type Outcome = Promise<Result<ClubEnrolment>>;

@Injectable()
export class Enrolments {
  constructor(
    private readonly db: Database,
    private readonly clubs: Clubs,
    private readonly templates: ClubTemplates,
    private readonly answers: Answers,
    private readonly patrons: PatronSearch,
    private readonly standings: PatronStandings,
    private readonly audit: AuditLog,
    private readonly clock: Clock,
  ) {}

  enrol(
    ctx: RequestContext,
    by: Enroller,
    clubId: number,
    patronId: number,
    answers: ClubAnswerInput[],
  ): Outcome {
    return this.db.transaction(ctx, async (tx) => {
      // The lock makes a second click wait for the first, and then find the patron enrolled.
      const patron =
        (await this.standings.lock(tx, patronId)) && (await this.patrons.byId(tx, patronId));
      if (!patron) return refuse('NOT_FOUND', 'There is no such patron.', 'patronId');
      const [club, template] = await this.keepStill(tx, clubId);
      if (!club || !template || (by === 'patron' && !template.allowsPublicEnrolment)) {
        return refuse('NOT_FOUND', 'There is no such club.', 'clubId');
      }
      const enrolments = this.db.repository(tx, ClubEnrolment);
      if (await enrolments.existsBy({ clubId, patronId, cancelledAt: IsNull() })) {
        return refuse('ALREADY_ENROLLED', 'The patron is already enrolled in this club.');
      }
      const blocks = enrolmentBlocks(club, template, patron, await this.clock.today(tx));
      if (blocks.length > 0) return refuseAll(blocks);
      const libraryCode = (by === 'staff' && tx.actor?.libraryCode) || patron.libraryCode;
      const enrolment = enrolments.create({
        clubId,
        patronId,
        libraryCode,
        enrolledAt: this.clock.now(),
        cancelledAt: null,
      });
      await enrolments.insert(enrolment);
      const changes = await this.writeAnswers(tx, club, enrolment, answers);
      return changes.ok
        ? this.logged(tx, 'ENROL', enrolment, { club: [null, club.name], ...changes.value })
        : changes;
    });
  }

  /** Also after the club's last day for enrolling. */
  modify(ctx: RequestContext, by: Enroller, id: number, answers: ClubAnswerInput[]): Outcome {
    return this.withCurrent(ctx, by, id, async (tx, enrolment, club) => {
      const changes = await this.writeAnswers(tx, club, enrolment, answers);
      if (!changes.ok) return changes;
      if (isEmpty(changes.value)) return ok(enrolment);
      return this.logged(tx, 'MODIFY_ENROLMENT', enrolment, {
        club: [club.name, club.name],
        ...changes.value,
      });
    });
  }

  cancel(ctx: RequestContext, by: Enroller, id: number): Outcome {
    return this.withCurrent(ctx, by, id, async (tx, enrolment, club) => {
      const cancelledAt = this.clock.now();
      await this.db.repository(tx, ClubEnrolment).update(id, { cancelledAt });
      return this.logged(
        tx,
        'CANCEL_ENROLMENT',
        { ...enrolment, cancelledAt },
        { club: [club.name, null] },
      );
    });
  }

  private withCurrent(
    ctx: RequestContext,
    by: Enroller,
    id: number,
    work: (tx: Transaction, enrolment: ClubEnrolment, club: Club) => Outcome,
  ): Outcome {
    return this.db.transaction(ctx, async (tx) => {
      const where = by === 'staff' ? { id } : { id, patronId: tx.actor?.id ?? 0 };
      const enrolment = await this.db
        .repository(tx, ClubEnrolment)
        .findOne({ where, lock: { mode: 'pessimistic_write' } });
      const [club, template] = await this.keepStill(tx, enrolment?.clubId ?? 0);
      if (!enrolment || !club) return refuse('NOT_FOUND', 'There is no such enrolment.');
      if (enrolment.cancelledAt) return refuse('CANCELLED', 'This enrolment has been cancelled.');
      if (by === 'patron' && !template?.allowsPublicEnrolment) {
        return refuse('NOT_PUBLIC', 'Only the library can change this enrolment.');
      }
      return work(tx, enrolment, club);
    });
  }

  private async keepStill(
    tx: Transaction,
    clubId: number,
  ): Promise<[Club | null, ClubTemplate | null]> {
    const template = await this.templates.keepStill(
      tx,
      (await this.clubs.byId(tx, clubId))?.templateId ?? 0,
    );
    await this.db.query(tx, 'SELECT id FROM club WHERE id = ? LOCK IN SHARE MODE', [clubId]);
    return [await this.clubs.byId(tx, clubId), template];
  }

  private writeAnswers(
    tx: Transaction,
    { templateId }: Club,
    { id }: ClubEnrolment,
    answers: ClubAnswerInput[],
  ): Promise<Result<Changes>> {
    return this.answers.write(tx, { kind: 'ENROLMENT', id, templateId }, answers);
  }

  private async logged(
    tx: Transaction,
    action: string,
    enrolment: ClubEnrolment,
    changes: Changes,
  ): Outcome {
    await this.audit.record(tx, CLUBS_LOG, [aboutMember(action, enrolment.patronId, changes)]);
    return ok(enrolment);
  }
}
