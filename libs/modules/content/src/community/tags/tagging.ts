import { Titles } from '@carrel/catalog';
import {
  Clock,
  Database,
  ok,
  Preferences,
  quoted,
  refuse,
  type RequestContext,
  type Result,
  type Transaction,
} from '@carrel/core';
import { Injectable } from '@nestjs/common';
import { TAGS_ENABLED, TAGS_MODERATION } from '../preferences';
import { Allowances } from '../writing/allowances';
import { lockWriter } from '../writing/lock-writer';
import { noSuchTitle, switchedOff } from '../writing/refusals';
import { TagDictionary } from './tag-dictionary';
import { Tag, TagState } from './tag.entity';
import { MOST_TAGS_ON_A_TITLE, termsIn, tooManyTags } from './terms';

/** A patron gives tags to a title, and takes them back. */
@Injectable()
export class Tagging {
  constructor(
    private readonly db: Database,
    private readonly preferences: Preferences,
    private readonly titles: Titles,
    private readonly dictionary: TagDictionary,
    private readonly allowances: Allowances,
    private readonly clock: Clock,
  ) {}

  async add(ctx: RequestContext, recordId: number, typed: string): Promise<Result<null>> {
    if (!(await this.preferences.get(ctx, TAGS_ENABLED))) return switchedOff(TAGS_ENABLED);
    if (!(await this.titles.byId(ctx, recordId))) return noSuchTitle();
    const terms = termsIn(typed, 'text');
    if (!terms.ok) return terms;
    const tooMany = await this.allowances.spend(ctx, 'tag');
    if (tooMany) return tooMany;
    return this.db.transaction(ctx, async (tx) => {
      const patronId = await lockWriter(this.db, tx);
      for (const term of terms.value) {
        const { id, state } = await this.tagFor(tx, term);
        if (state === TagState.REJECTED)
          return refuse('REJECTED', `The library does not accept the tag ${quoted(term)}.`, 'text');
        await this.db.execute(
          tx,
          'INSERT IGNORE INTO tagging (tag_id, record_id, patron_id, added_at) VALUES (?)',
          [[id, recordId, patronId, this.clock.now()]],
        );
      }
      const sql = 'SELECT id FROM tagging WHERE record_id = ? AND patron_id = ?';
      const given = await this.db.query(tx, sql, [recordId, patronId]);
      return given.length > MOST_TAGS_ON_A_TITLE ? tooManyTags('text') : ok();
    });
  }

  async remove(ctx: RequestContext, id: number): Promise<Result<null>> {
    const sql = 'DELETE FROM tagging WHERE id = ? AND patron_id = ?';
    const { affectedRows } = await this.db.execute(ctx, sql, [id, ctx.actor?.id ?? 0]);
    return affectedRows > 0 ? ok() : refuse('NOT_FOUND', 'You have no such tag.', 'id');
  }

  /** A term that is new is approved at once if nobody moderates, or if the dictionary knows it. */
  private async tagFor(tx: Transaction, term: string): Promise<Tag> {
    const isTrusted =
      !(await this.preferences.get(tx, TAGS_MODERATION)) || (await this.dictionary.knows(tx, term));
    await this.db.execute(
      tx,
      'INSERT INTO tag (term, state, reviewed_at) VALUES (?) ON DUPLICATE KEY UPDATE id = id',
      [isTrusted ? [term, TagState.APPROVED, this.clock.now()] : [term, TagState.PENDING, null]],
    );
    return this.db.repository(tx, Tag).findOneByOrFail({ term });
  }
}
