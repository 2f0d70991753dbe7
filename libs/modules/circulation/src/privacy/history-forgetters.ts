import type { Transaction } from '@carrel/core';
import { Injectable } from '@nestjs/common';

/** Ended loans, holds and requests that are being cut loose from their patrons. Any list may be empty. */
export interface ForgottenHistory {
  patronIds: number[];
  loanIds: number[];
  holdIds: number[];
  recallIds: number[];
  articleRequestIds: number[];
}

export type Forgetter = (tx: Transaction, history: ForgottenHistory) => Promise<void>;

/** The port through which later modules clear what they hold that ties a person to an item. */
@Injectable()
export class HistoryForgetters {
  private readonly forgetters: Forgetter[] = [];

  /** It is called while the loans and holds still name their patrons. */
  register(forgetter: Forgetter): void {
    this.forgetters.push(forgetter);
  }

  async forget(tx: Transaction, history: ForgottenHistory): Promise<void> {
    for (const forgetter of this.forgetters) await forgetter(tx, history);
  }
}
