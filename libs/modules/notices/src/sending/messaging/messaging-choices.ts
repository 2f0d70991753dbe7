import { ADMINISTRATION_LOG } from '@carrel/admin';
import {
  AuditLog,
  type Changes,
  Database,
  indexBy,
  insertRows,
  isSameValue,
  ok,
  Preferences,
  refuse,
  refuseAll,
  RequestContext,
  type Result,
  type Transaction,
} from '@carrel/core';
import { Injectable } from '@nestjs/common';
import { NOTICES_LOG, type Transport } from '../../writing';
import { inUsualOrder, transportsIn } from '../outbox/routing';
import { ENHANCED_MESSAGING } from '../preferences';
import { builtInChoice, type Choice, choiceErrors, describeChoice, MessagingTopic } from './topics';

/** Whose choices: a patron's own, or a category's defaults. */
export type Chooser = { patronId: number } | { categoryCode: string };

export interface TopicChoice extends Choice {
  topic: MessagingTopic;
  /** Whether the chooser has set it, and does not just inherit it. */
  isOwn: boolean;
}

export interface WantedChoice {
  topic: MessagingTopic;
  transports?: Transport[] | null;
  wantsDigest?: boolean | null;
  daysAhead?: number | null;
}

interface ChoiceRow {
  patronId: number;
  topic: MessagingTopic;
  transports: string;
  wantsDigest: 0 | 1;
  daysAhead: number | null;
}

const CHOICE = 'topic, transports, wants_digest AS wantsDigest, days_ahead AS daysAhead';

function choiceOf({ transports, wantsDigest, daysAhead }: ChoiceRow): Choice {
  return { transports: transportsIn(transports), wantsDigest: Boolean(wantsDigest), daysAhead };
}

function keyOf(chooser: Chooser): [column: string, value: number | string] {
  return 'patronId' in chooser
    ? ['patron_id', chooser.patronId]
    : ['category_code', chooser.categoryCode];
}

/** Only what a patron has chosen differently is stored. The rest follows their category. */
@Injectable()
export class MessagingChoices {
  constructor(
    private readonly db: Database,
    private readonly preferences: Preferences,
    private readonly audit: AuditLog,
  ) {}

  /** What holds for each of the patrons on one topic. */
  async inForce(
    ctx: RequestContext,
    topic: MessagingTopic,
    patronIds: number[],
  ): Promise<(patronId: number) => Choice> {
    const builtIn = builtInChoice(topic);
    if (patronIds.length === 0 || !(await this.preferences.get(ctx, ENHANCED_MESSAGING)))
      return () => builtIn;
    const rows = await this.db.query<ChoiceRow>(
      ctx,
      `SELECT patron.id AS patronId, ${CHOICE} FROM patron JOIN messaging_choice choice ON choice.id = COALESCE(
         (SELECT id FROM messaging_choice WHERE patron_id = patron.id AND topic = ?),
         (SELECT id FROM messaging_choice WHERE category_code = patron.category_code AND topic = ?))
       WHERE patron.id IN (?)`,
      [topic, topic, [...new Set(patronIds)]],
    );
    const chosen = new Map(rows.map((row) => [row.patronId, choiceOf(row)]));
    return (patronId) => chosen.get(patronId) ?? builtIn;
  }

  /** Every topic. Null if there is no such patron or category. */
  async of(ctx: RequestContext, chooser: Chooser): Promise<TopicChoice[] | null> {
    const inherited = await this.inheritedBy(ctx, chooser);
    if (!inherited) return null;
    const own = await this.stored(ctx, chooser);
    return Object.values(MessagingTopic).map((topic) => ({
      ...(own.get(topic) ?? inherited(topic)),
      topic,
      isOwn: own.has(topic),
    }));
  }

  /** A topic that is left out stays. One without transports goes back to what it inherits. */
  set(ctx: RequestContext, chooser: Chooser, wanted: WantedChoice[]): Promise<Result<null>> {
    return this.db.transaction(ctx, async (tx) => {
      if (!(await this.preferences.get(tx, ENHANCED_MESSAGING)))
        return refuse('SWITCHED_OFF', 'The preference EnhancedMessagingPreferences is off.');
      const inherited = await this.inheritedBy(tx, chooser, 'FOR UPDATE');
      if (!inherited) {
        const noun = 'patronId' in chooser ? 'patron' : 'patron category';
        return refuse('NOT_FOUND', `There is no such ${noun}.`);
      }
      const choices = wanted.map((each) => completed(each, inherited(each.topic)));
      const errors = wanted.flatMap(({ topic }, index) =>
        choiceErrors(topic, choices[index], `choices.${index}`),
      );
      if (errors.length > 0) return refuseAll(errors);
      const after = new Map(wanted.map(({ topic }, index) => [topic, choices[index]]));
      await this.write(tx, chooser, after, inherited);
      return ok();
    });
  }

  private async write(
    tx: Transaction,
    chooser: Chooser,
    after: Map<MessagingTopic, Choice>,
    inherited: (topic: MessagingTopic) => Choice,
  ): Promise<void> {
    const [column, key] = keyOf(chooser);
    const own = await this.stored(tx, chooser);
    const changes: Changes = {};
    for (const [topic, choice] of after) {
      const before = own.get(topic) ?? inherited(topic);
      if (!isSameValue(before, choice))
        changes[`${topic} notices`] = [describeChoice(before), describeChoice(choice)];
    }
    await this.db.execute(tx, `DELETE FROM messaging_choice WHERE ${column} = ? AND topic IN (?)`, [
      key,
      ['', ...after.keys()],
    ]);
    await insertRows(
      tx,
      'messaging_choice',
      [column, 'topic', 'transports', 'wants_digest', 'days_ahead'],
      [...after]
        .filter(([topic, choice]) => !isSameValue(choice, inherited(topic)))
        .map(([topic, it]) => [key, topic, it.transports.join(), it.wantsDigest, it.daysAhead]),
    );
    const [log, subjectType] =
      'patronId' in chooser ? [NOTICES_LOG, 'patron'] : [ADMINISTRATION_LOG, 'patron category'];
    await this.audit.record(tx, log, [
      { action: 'SET_MESSAGING', subjectType, subjectId: key, changes },
    ]);
  }

  private async inheritedBy(
    ctx: RequestContext,
    chooser: Chooser,
    locking = '',
  ): Promise<((topic: MessagingTopic) => Choice) | null> {
    const [found] = await this.db.query<{ categoryCode: string }>(
      ctx,
      'patronId' in chooser
        ? `SELECT category_code AS categoryCode FROM patron WHERE id = ? ${locking}`
        : `SELECT code AS categoryCode FROM patron_category WHERE code = ? ${locking}`,
      [keyOf(chooser)[1]],
    );
    if (!found) return null;
    const defaults = 'patronId' in chooser ? await this.stored(ctx, found) : null;
    return (topic) => defaults?.get(topic) ?? builtInChoice(topic);
  }

  private async stored(
    ctx: RequestContext,
    chooser: Chooser,
  ): Promise<Map<MessagingTopic, Choice>> {
    const [column, key] = keyOf(chooser);
    const sql = `SELECT ${CHOICE} FROM messaging_choice WHERE ${column} = ?`;
    const rows = indexBy(await this.db.query<ChoiceRow>(ctx, sql, [key]), ({ topic }) => topic);
    return new Map([...rows].map(([topic, row]) => [topic, choiceOf(row)]));
  }
}

function completed(
  { transports, wantsDigest, daysAhead }: WantedChoice,
  inherited: Choice,
): Choice {
  if (!transports) return inherited;
  return {
    transports: inUsualOrder(transports),
    wantsDigest: wantsDigest ?? inherited.wantsDigest,
    daysAhead: daysAhead ?? inherited.daysAhead,
  };
}
