import { Database, groupBy, RequestContext } from '@carrel/core';
import { type MarcRecord, toMarcXml } from '@carrel/marc';
import { Injectable } from '@nestjs/common';
import { toIsbn13 } from '../records/isbn';
import { controlKeyOf, isbnsOf, versionOf } from '../records/record-summary';
import { WORD_KINDS } from '../search/search-words';
import { RecordMatching } from './import-settings';

/** What a record of a file can be recognised by. */
export interface MatchKeys {
  kohaId: number | null;
  version: string;
  controlKey: string | null;
  isbns: string[];
}

export interface Candidate {
  id: number;
  version: string;
  controlKey: string | null;
}

export interface Match {
  /** Finishes "Matches record 7 by…". */
  by: string;
  candidates: Candidate[];
}

export function matchKeysOf(marc: MarcRecord, kohaId: number | null): MatchKeys {
  return {
    kohaId,
    version: versionOf(toMarcXml(marc)),
    controlKey: controlKeyOf(marc),
    isbns: isbnsOf(marc).flatMap((isbn) => toIsbn13(isbn) ?? []),
  };
}

/** Volumes of a set share an ISBN, but their source has numbered them apart. */
function areNumberedApart(a: string | null, b: string | null): boolean {
  return !!a && !!b && a !== b && a.split(')')[0] === b.split(')')[0];
}

@Injectable()
export class RecordMatcher {
  constructor(private readonly db: Database) {}

  /** For each record, what the first rule that finds anything finds. */
  async match(
    ctx: RequestContext,
    records: MatchKeys[],
    matching: RecordMatching,
  ): Promise<(Match | null)[]> {
    if (matching === RecordMatching.NONE) return records.map(() => null);
    const usesIds = matching === RecordMatching.KOHA_ID;
    const withIsbns = `JOIN record_search_word ON record_id = id AND kind = '${WORD_KINDS.isbn}'`;
    const byId = await this.lookUp(
      ctx,
      'id',
      records.map(({ kohaId }) => (usesIds ? kohaId : null)),
    );
    const byVersion = await this.lookUp(
      ctx,
      'version',
      records.map(({ version }) => version),
    );
    const byControlKey = await this.lookUp(
      ctx,
      'control_key',
      records.map(({ controlKey }) => controlKey),
    );
    const byIsbn = await this.lookUp(
      ctx,
      'word',
      records.flatMap(({ isbns }) => isbns),
      withIsbns,
    );
    return records.map(({ kohaId, version, controlKey, isbns }) => {
      const sharingIsbn = new Map(
        isbns.flatMap((isbn) => byIsbn.get(isbn) ?? []).map((each) => [each.id, each]),
      );
      const rules: Match[] = [
        { by: '999 $c', candidates: byId.get(kohaId) ?? [] },
        { by: 'its whole content', candidates: byVersion.get(version) ?? [] },
        { by: '001 and 003', candidates: byControlKey.get(controlKey) ?? [] },
        {
          by: 'ISBN',
          candidates: [...sharingIsbn.values()].filter(
            (each) => !areNumberedApart(each.controlKey, controlKey),
          ),
        },
      ];
      return rules.find(({ candidates }) => candidates.length > 0) ?? null;
    });
  }

  private async lookUp(
    ctx: RequestContext,
    column: string,
    keys: (string | number | null)[],
    join = '',
  ): Promise<Map<unknown, Candidate[]>> {
    const given = keys.filter(Boolean);
    if (given.length === 0) return new Map();
    const rows = await this.db.query<Candidate & { matched: unknown }>(
      ctx,
      `SELECT id, version, control_key AS controlKey, ${column} AS matched FROM record ${join} WHERE ${column} IN (?) ORDER BY id`,
      [given],
    );
    return groupBy(rows, ({ matched }) => matched);
  }
}
