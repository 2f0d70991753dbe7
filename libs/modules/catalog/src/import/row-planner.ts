import {
  type Changes,
  changesTo,
  codeKey,
  isEmpty,
  Outcome,
  type PlannedRow,
  type Problem,
} from '@carrel/core';
import type { MarcRecord } from '@carrel/marc';
import { ITEM_PREFIX, UNCODED_ITEM_PREFIX } from '../catalog-wording';
import { columnOf } from '../items/item-subfields';
import { filledIn, type ItemValues } from '../items/item-values';
import type { Item } from '../items/item.entity';
import { marcChanges } from '../records/marc-changes';
import { titleOf } from '../records/record-summary';
import { leftOut } from './incoming-items';
import type { Candidate, Match, MatchKeys } from './record-matcher';

/** A readable record of the file, with its items taken out. */
export interface Incoming {
  position: number;
  marc: MarcRecord;
  keys: MatchKeys;
  items: ItemValues[];
  warnings: Problem[];
  itemProblems: Problem[];
}

/** What the catalogue holds that bears on a chunk of the file. */
export interface Holdings {
  marcs: Map<number, MarcRecord>;
  /** By `codeKey`. */
  byBarcode: Map<string, Item>;
  /** By record. An item leaves the list once an item of the file has matched it. */
  uncoded: Map<number, Item[]>;
}

interface ItemPlan {
  changes: Changes;
  problems: Problem[];
  /** Some items differ from the file's, and are left as they are. */
  differs: boolean;
}

/** Circulation knows better than a file where an item is. A price stays unless $v gives another. */
function differences(item: Item, wanted: ItemValues): Changes {
  const { currentLibraryCode, lostState, barcode } = item;
  return changesTo(item, {
    ...wanted,
    currentLibraryCode,
    lostState,
    barcode,
    price: wanted.price ?? item.price,
  });
}

function sidesOf(changes: Changes): [before: object, after: object] {
  const side = (index: number): object =>
    Object.fromEntries(Object.entries(changes).map(([field, values]) => [field, values[index]]));
  return [side(0), side(1)];
}

/** Decides each row of one file. It remembers what earlier rows have claimed. */
export class RowPlanner {
  private readonly barcodes = new Map<string, number>();
  private readonly added = new Map<string, number>();
  private readonly matched = new Map<number, number>();

  constructor(private readonly options: { overwrites: boolean; skipsRepeats: boolean }) {}

  plan(record: Incoming, match: Match | null, holdings: Holdings): PlannedRow {
    const row = { line: record.position, label: titleOf(record.marc), subjectId: null };
    if (!match) return { ...row, ...this.planNew(record, holdings) };
    const chosen = chooseAmong(match.candidates, record, holdings);
    if (chosen)
      return {
        ...row,
        subjectId: chosen.id,
        ...this.planMatched(record, chosen, match.by, holdings),
      };
    const ids = match.candidates
      .slice(0, 10)
      .map(({ id }) => id)
      .join(', ');
    const message = `It matches more than one record by ${match.by}: ${ids}. Delete all but one, or import it without matching.`;
    return { ...row, outcome: Outcome.FAILED, problems: [{ column: null, message }] };
  }

  private planNew(
    record: Incoming,
    holdings: Holdings,
  ): Omit<PlannedRow, 'line' | 'label' | 'subjectId'> {
    const { position, keys, marc, warnings } = record;
    const items = this.planItems(record, null, holdings);
    const problems = [...warnings, ...items.problems];
    const key = keys.controlKey ?? keys.version;
    const earlier = this.options.skipsRepeats ? this.added.get(key) : undefined;
    if (!earlier) this.added.set(key, position);
    else {
      const repeats = `It repeats record ${earlier} of the file`;
      const hasItems = !isEmpty(items.changes);
      problems.push({
        column: null,
        message: hasItems ? `${repeats}, and is added for its items.` : `${repeats}.`,
      });
      if (!hasItems) return { outcome: Outcome.SKIPPED, problems };
    }
    const changes = { ...items.changes, ...marcChanges(null, marc) };
    return {
      outcome: Outcome.CREATED,
      reason: reasonOf('A new record.', problems),
      problems,
      changes,
    };
  }

  private planMatched(
    record: Incoming,
    { id, version }: Candidate,
    by: string,
    holdings: Holdings,
  ): Omit<PlannedRow, 'line' | 'label' | 'subjectId'> {
    const items = this.planItems(record, id, holdings);
    const problems = [...record.warnings, ...items.problems];
    const differs = version !== record.keys.version;
    const earlier = this.matched.get(id);
    if (!earlier) this.matched.set(id, record.position);
    const overwrites = differs && this.options.overwrites && !earlier;
    if (differs && this.options.overwrites && earlier)
      problems.push({
        column: null,
        message: `Record ${earlier} of the file matched it first, so this one does not overwrite it.`,
      });
    const changes = {
      ...items.changes,
      ...(overwrites && marcChanges(holdings.marcs.get(id) ?? null, record.marc)),
    };
    const leavesSome = (differs && !overwrites) || items.differs;
    const reason = reasonOf(
      `Matches record ${id} by ${by}.${leavesSome ? ' What differs is left as it is.' : ''}`,
      problems,
    );
    if (!isEmpty(changes)) return { outcome: Outcome.UPDATED, reason, problems, changes };
    if (items.problems.length > 0) return { outcome: Outcome.FAILED, reason, problems };
    return { outcome: leavesSome ? Outcome.SKIPPED : Outcome.UNCHANGED, reason, problems };
  }

  private planItems(record: Incoming, recordId: number | null, holdings: Holdings): ItemPlan {
    const plan: ItemPlan = { changes: {}, problems: [...record.itemProblems], differs: false };
    const uncoded = holdings.uncoded.get(recordId ?? 0) ?? [];
    for (const [index, wanted] of record.items.entries()) {
      const { barcode } = wanted;
      const addition: Changes[string] = [
        null,
        filledIn({ ...wanted, price: wanted.price ?? wanted.acquisitionPrice }),
      ];
      if (!barcode) {
        const twin = uncoded.findIndex((item) => isEmpty(differences(item, wanted)));
        if (twin >= 0) uncoded.splice(twin, 1);
        else plan.changes[UNCODED_ITEM_PREFIX + (index + 1)] = addition;
        continue;
      }
      const item = holdings.byBarcode.get(codeKey(barcode));
      const clash = this.claim(
        barcode,
        record.position,
        item && item.recordId !== recordId ? item : null,
      );
      const changes = item ? differences(item, wanted) : {};
      if (clash) plan.problems.push(leftOut(barcode, { column: columnOf('p'), message: clash }));
      else if (!item) plan.changes[ITEM_PREFIX + barcode] = addition;
      else if (isEmpty(changes)) continue;
      else if (this.options.overwrites) plan.changes[ITEM_PREFIX + barcode] = sidesOf(changes);
      else plan.differs = true;
    }
    return plan;
  }

  /** Gives why the barcode can't be had, or null if it now is this row's. */
  private claim(barcode: string, position: number, holder: Item | null): string | null {
    if (holder) return `An item of record ${holder.recordId} in the catalogue has this barcode.`;
    const earlier = this.barcodes.get(codeKey(barcode));
    if (earlier) return `An item of record ${earlier} of the file has this barcode.`;
    this.barcodes.set(codeKey(barcode), position);
    return null;
  }
}

function reasonOf(lead: string, problems: Problem[]): string {
  return [lead, ...problems.map(({ message }) => message)].join(' ');
}

/** Of several, the one that has the file's items or its number. Of exact twins, any will do. */
function chooseAmong(
  candidates: Candidate[],
  { items, keys }: Incoming,
  { byBarcode }: Holdings,
): Candidate | undefined {
  if (candidates.length === 1) return candidates[0];
  const holders = new Set(
    items.map(({ barcode }) => byBarcode.get(codeKey(barcode ?? ''))?.recordId),
  );
  const twins = candidates.filter(({ version }) => version === keys.version);
  return (
    candidates.find(({ id }) => holders.has(id)) ??
    twins.find(({ id }) => id === keys.kohaId) ??
    twins[0]
  );
}
