import { Blockers, type LocalDate, type RequestContext, type Transaction } from '@carrel/core';
import { Injectable } from '@nestjs/common';

/** Later modules say here who has used the library at all. Undoing an import leaves those patrons be. */
@Injectable()
export class PatronUseBlockers extends Blockers {}

/** Those of the patrons who have borrowed on or after a day. */
export type RecentBorrowers = (
  ctx: RequestContext,
  ids: number[],
  since: LocalDate,
) => Promise<number[]>;

/** The port through which circulation says who still borrows. */
@Injectable()
export class PatronBorrowing {
  recentAmong: RecentBorrowers = () => Promise.resolve([]);
}

export type Eraser = (tx: Transaction, patronIds: number[]) => Promise<unknown>;

/** The port through which later modules clear what they still hold about patrons who are erased. */
@Injectable()
export class PatronErasers {
  private readonly erasers: Eraser[] = [];

  register(eraser: Eraser): void {
    this.erasers.push(eraser);
  }

  async erase(tx: Transaction, patronIds: number[]): Promise<void> {
    for (const eraser of this.erasers) await eraser(tx, patronIds);
  }
}
