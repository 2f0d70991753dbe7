import { codeKey, Database, foldText, RequestContext } from '@carrel/core';
import { Injectable } from '@nestjs/common';
import type { PatronRecord } from '../records/patron-record';

const MAX_STEM_LENGTH = 66;

/** "maryann.odwyernunez" for Mary Ann O'Dwyer Núñez. Letters of other scripts stay as they are. */
function usernameStemOf({ firstName, surname }: PatronRecord): string {
  const plain = (name: string): string =>
    name
      .toLowerCase()
      .replace(/\p{Script=Latin}\p{M}*/gu, foldText)
      .replace(/[^\p{L}\p{M}\p{N}]/gu, '');
  const stem = [firstName, surname]
    .map((name) => plain(name ?? ''))
    .filter(Boolean)
    .join('.');
  return [...stem].slice(0, MAX_STEM_LENGTH).join('') || 'patron';
}

/** Coarser than the database's own idea of "the same", so that a name that is free here is free there. */
export function usernameKey(username: string): string {
  const hiragana = (katakana: string): string => String.fromCharCode(katakana.charCodeAt(0) - 0x60);
  return codeKey(username)
    .replace(/\p{M}/gu, '')
    .replace(/[ァ-ヶ]/g, hiragana);
}

/** What one form or one file has learnt about which usernames are free. */
export class UsernamePool {
  /** The next number to try after each stem that has been looked up, by `usernameKey`. */
  readonly nextNumbers = new Map<string, number>();

  /** `taken` starts with the names that the file itself gives to someone, by `usernameKey`. */
  constructor(readonly taken = new Set<string>()) {}
}

@Injectable()
export class Usernames {
  constructor(private readonly db: Database) {}

  /** Gives each record that lacks one a free username. A clash adds a number. */
  async fillIn(
    ctx: RequestContext,
    records: PatronRecord[],
    pool = new UsernamePool(),
  ): Promise<void> {
    const nameless = records.filter(({ username }) => !username);
    const stems = nameless.map(usernameStemOf);
    await this.lookUp(
      ctx,
      [...new Set(stems)].filter((stem) => !pool.nextNumbers.has(usernameKey(stem))),
      pool,
    );
    for (const [index, record] of nameless.entries()) {
      const stem = stems[index];
      let number = pool.nextNumbers.get(usernameKey(stem)) ?? 0;
      while (pool.taken.has(usernameKey(`${stem}${number || ''}`))) number++;
      record.username = `${stem}${number || ''}`;
      pool.taken.add(usernameKey(record.username));
      pool.nextNumbers.set(usernameKey(stem), number + 1);
    }
  }

  private async lookUp(ctx: RequestContext, stems: string[], pool: UsernamePool): Promise<void> {
    if (stems.length === 0) return;
    // Digits sort before letters, so the range holds the stem alone and with any number after it.
    const rows = await this.db.query<{ username: string }>(
      ctx,
      `SELECT username FROM patron WHERE ${stems.map(() => 'username BETWEEN ? AND ?').join(' OR ')}`,
      stems.flatMap((stem) => [stem, `${stem}999999999`]),
    );
    for (const { username } of rows) pool.taken.add(usernameKey(username));
  }
}
