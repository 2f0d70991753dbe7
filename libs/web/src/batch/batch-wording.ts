import { formatNumber } from '@angular/common';
import { inject, Injectable, LOCALE_ID } from '@angular/core';
import type { Tone } from '../page/chip';
import { type Batch, isAbandoned, isWritten, type RowOutcome } from './batch-state';
import { subjectOf } from './subjects';

type Counted = Pick<Batch, 'state' | 'counts'> & { kind?: string };
type Tenses<Words> = [forecast: Words, result: Words];
type Phrase = (amount: string) => string;

export interface Tally {
  outcome: RowOutcome;
  count: number;
  /** Such as "12 to update" or "12 updated". */
  text: string;
  tone: Tone;
}

interface OutcomeWords {
  tone: Tone;
  row: Tenses<string>;
  tally: Tenses<Phrase>;
  /** Only the outcomes that change something have one. */
  deed?: Tenses<Phrase>;
}

const OUTCOMES: Record<RowOutcome, OutcomeWords> = {
  CREATED: {
    tone: 'good',
    row: [$localize`Will be added`, $localize`Added`],
    tally: [(n) => $localize`${n} to add`, (n) => $localize`${n} added`],
    deed: [(n) => $localize`add ${n}`, (n) => $localize`added ${n}`],
  },
  UPDATED: {
    tone: 'info',
    row: [$localize`Will be updated`, $localize`Updated`],
    tally: [(n) => $localize`${n} to update`, (n) => $localize`${n} updated`],
    deed: [(n) => $localize`update ${n}`, (n) => $localize`updated ${n}`],
  },
  DELETED: {
    tone: 'bad',
    row: [$localize`Will be deleted`, $localize`Deleted`],
    tally: [(n) => $localize`${n} to delete`, (n) => $localize`${n} deleted`],
    deed: [(n) => $localize`delete ${n}`, (n) => $localize`deleted ${n}`],
  },
  UNCHANGED: {
    tone: 'neutral',
    row: [$localize`Needs no change`, $localize`Unchanged`],
    tally: [(n) => $localize`${n} with no change`, (n) => $localize`${n} unchanged`],
  },
  SKIPPED: {
    tone: 'warn',
    row: [$localize`Will be skipped`, $localize`Skipped`],
    tally: [(n) => $localize`${n} to skip`, (n) => $localize`${n} skipped`],
  },
  FAILED: {
    tone: 'bad',
    row: [$localize`Will fail`, $localize`Failed`],
    tally: [(n) => $localize`${n} will fail`, (n) => $localize`${n} failed`],
  },
};

const RESTORING: OutcomeWords = {
  tone: 'good',
  row: [$localize`Will be restored`, $localize`Restored`],
  tally: [(n) => $localize`${n} to restore`, (n) => $localize`${n} restored`],
  deed: [(n) => $localize`restore ${n}`, (n) => $localize`restored ${n}`],
};

/** By `Batch.kind`, where the general words would mislead. */
const OWN_WORDS: Record<string, Partial<typeof OUTCOMES> | undefined> = {
  'item-deletion': { CREATED: RESTORING },
  'record-deletion': { CREATED: RESTORING },
  'patron-deletion': { CREATED: RESTORING },
  'patron-restoration': { CREATED: RESTORING },
  'patron-erasure': {
    DELETED: {
      tone: 'bad',
      row: [$localize`Will be erased`, $localize`Erased`],
      tally: [(n) => $localize`${n} to erase`, (n) => $localize`${n} erased`],
      deed: [(n) => $localize`erase ${n}`, (n) => $localize`erased ${n}`],
    },
  },
  'history-anonymisation': {
    UPDATED: {
      tone: 'info',
      row: [$localize`Will be anonymised`, $localize`Anonymised`],
      tally: [(n) => $localize`${n} to anonymise`, (n) => $localize`${n} anonymised`],
      deed: [
        (n) => $localize`anonymise the history of ${n}`,
        (n) => $localize`anonymised the history of ${n}`,
      ],
    },
  },
};

function wordsOf({ kind = '' }: Counted, outcome: RowOutcome): OutcomeWords {
  return OWN_WORDS[kind]?.[outcome] ?? OUTCOMES[outcome];
}

/** Words a batch's outcomes: as forecasts until it has been applied, then as results. */
@Injectable({ providedIn: 'root' })
export class BatchWording {
  private readonly locale = inject(LOCALE_ID);

  outcome(batch: Counted, outcome: RowOutcome): { label: string; tone: Tone } {
    const { row, tone } = wordsOf(batch, outcome);
    return { label: inTense(batch, row), tone };
  }

  /** The outcomes that some row has, and `also` even if none has it. */
  tallies(batch: Counted, also?: string): Tally[] {
    if (isAbandoned(batch)) return [];
    return (Object.keys(OUTCOMES) as RowOutcome[])
      .map((outcome) => {
        const { tally, tone } = wordsOf(batch, outcome);
        const count = batch.counts[outcome.toLowerCase() as Lowercase<RowOutcome>];
        return { outcome, count, tone, text: inTense(batch, tally)(this.number(count)) };
      })
      .filter(({ outcome, count }) => count > 0 || outcome === also);
  }

  /** "Add 4,980 and update 12 patrons", or "Added…". Empty if no row changes anything. */
  deeds(batch: Batch): string {
    const { one, many } = subjectOf(batch);
    const deeds = this.tallies(batch).flatMap(({ outcome, count }) => {
      const { deed } = wordsOf(batch, outcome);
      return deed ? [{ phrase: inTense(batch, deed), count }] : [];
    });
    const phrases = deeds.map(({ phrase, count }, at) => {
      if (at < deeds.length - 1) return phrase(this.number(count));
      return phrase(count === 1 ? one : many(this.number(count)));
    });
    const text = new Intl.ListFormat(this.locale).format(phrases);
    return text.charAt(0).toLocaleUpperCase(this.locale) + text.slice(1);
  }

  headline(batch: Batch): string {
    const { state, undoOf } = batch;
    switch (state) {
      case 'PREVIEWING':
        return undoOf ? $localize`Previewing the undo…` : $localize`Previewing…`;
      case 'PREVIEWED':
        return undoOf
          ? $localize`Preview of the undo: nothing has changed yet`
          : $localize`Preview: nothing has changed yet`;
      case 'APPLYING':
        return undoOf ? $localize`Undoing…` : $localize`Applying…`;
      case 'APPLIED':
        return this.deeds(batch) || $localize`Nothing was changed`;
      case 'STOPPED':
        return $localize`Stopped. ${this.deeds(batch) || $localize`Nothing was changed`}`;
      case 'REFUSED':
        return $localize`Refused: nothing was changed`;
      case 'DISCARDED':
        return $localize`Discarded: nothing was changed`;
    }
  }

  whyNothingToApply({ totalRows, counts }: Batch): string {
    if (!totalRows) return $localize`There is nothing to apply, since there are no rows.`;
    if (counts.failed === totalRows)
      return $localize`There is nothing to apply, since every row would fail.`;
    return counts.unchanged === totalRows
      ? $localize`There is nothing to apply, since no row needs a change.`
      : $localize`There is nothing to apply, since no row would change anything. Each row says why.`;
  }

  private number(count: number): string {
    return formatNumber(count, this.locale);
  }
}

function inTense<Words>(batch: Counted, [forecast, result]: Tenses<Words>): Words {
  return isWritten(batch) ? result : forecast;
}
