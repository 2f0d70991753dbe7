import type { ForgottenHistory } from '@carrel/circulation';
import { Database, foldText, groupBy, type Transaction } from '@carrel/core';
import { Injectable } from '@nestjs/common';

interface Use {
  patronId: number;
  recordId: number;
  since: Date;
  title: string | null;
  barcode: string | null;
}

interface Candidate {
  id: number;
  patronId: number;
  createdAt: Date;
  text: string;
  /** The records that its links are about, with commas. */
  recordIds: string | null;
}

const placed = (table: string): string => `SELECT patron_id, record.id, placed_at, title, NULL
  FROM ${table} JOIN record ON record.id = ${table}.record_id WHERE ${table}.id IN (?)`;

const USES = `SELECT patron_id AS patronId, record.id AS recordId, checked_out_at AS since, title, barcode
  FROM loan JOIN item ON item.id = item_id JOIN record ON record.id = item.record_id WHERE loan.id IN (?)
  UNION ALL ${['hold', 'recall', 'article_request'].map(placed).join(' UNION ALL ')}`;

const CANDIDATES = `SELECT id, patron_id AS patronId, created_at AS createdAt, CONCAT(subject, ' ', body) AS text,
    (SELECT GROUP_CONCAT(COALESCE(item.record_id, hold.record_id)) FROM message_link link
     LEFT JOIN loan ON loan.id = loan_id LEFT JOIN item ON item.id = loan.item_id
     LEFT JOIN hold ON hold.id = hold_id WHERE message_id = message.id) AS recordIds
  FROM message WHERE patron_id IN (?)`;

/** Without what escaping, case and the cataloguer's marks may change, and with a space around each word. */
function wordsIn(text: string): string {
  const words = foldText(text.replace(/&#?\w+;/g, ' ')).match(/[\p{L}\p{N}]+/gu) ?? [];
  return ` ${words.join(' ')} `;
}

function mentions({ createdAt, text, recordIds }: Candidate, uses: Use[]): boolean {
  const linked = recordIds?.split(',').map(Number) ?? [];
  // A message about a later loan of the same title goes when that loan does.
  const possible = uses.filter(
    ({ since, recordId }) => since <= createdAt && !linked.includes(recordId),
  );
  if (possible.length === 0) return false;
  const words = wordsIn(text);
  return possible
    .flatMap(({ title, barcode }) => [wordsIn(title ?? ''), wordsIn(barcode ?? '')])
    .some((name) => name.trim() !== '' && words.includes(name));
}

/** Any template can list a patron's loans, holds or charges, so a message may name what it has no link to. */
@Injectable()
export class MessageMentions {
  constructor(private readonly db: Database) {}

  /** The patrons' messages, from the start of a loan or hold on, that have its title or barcode. */
  async of(tx: Transaction, history: ForgottenHistory): Promise<number[]> {
    const { patronIds, loanIds, holdIds, recallIds, articleRequestIds } = history;
    const candidates = await this.db.query<Candidate>(tx, CANDIDATES, [[0, ...patronIds]]);
    if (candidates.length === 0) return [];
    const uses = groupBy(
      await this.db.query<Use>(
        tx,
        USES,
        [loanIds, holdIds, recallIds, articleRequestIds].map((ids) => [0, ...ids]),
      ),
      ({ patronId }) => patronId,
    );
    return candidates.filter((it) => mentions(it, uses.get(it.patronId) ?? [])).map(({ id }) => id);
  }
}
