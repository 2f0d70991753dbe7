import { inject, Injectable } from '@angular/core';
import {
  Api,
  Dates,
  Dialogs,
  newIdempotencyKey,
  type RowOf,
  type ScanResult,
  Toasts,
} from '@carrel/web';
import { isZero, moneyText } from '../../cash/money';
import { Blocks, refused } from '../desk/blocks';
import { detailsOf, patronDetail } from '../links';
import { OVERRIDE_RENEWAL } from '../permissions';
import { LoanMarkLostDocument, LoanRenewDocument, type LoansQuery } from './generated/loans';
import { dueText } from './loan-words';

export type LoanRow = RowOf<LoansQuery>;

export const titleOf = ({ item }: LoanRow): string =>
  item?.record.title ?? $localize`A deleted item`;

@Injectable({ providedIn: 'root' })
export class LoanActions {
  private readonly api = inject(Api);
  private readonly dates = inject(Dates);
  private readonly dialogs = inject(Dialogs);
  private readonly toasts = inject(Toasts);
  private readonly blocks = inject(Blocks);
  /** So that a double click uses up one renewal, not two. */
  private isRenewing = false;

  async renew(id: string, title: string): Promise<ScanResult> {
    const key = newIdempotencyKey();
    const topic = { heading: $localize`Not renewed`, subject: title, permission: OVERRIDE_RENEWAL };
    const { loan, userErrors } = await this.blocks.attempt(topic, (override) =>
      this.api.mutate(LoanRenewDocument, { id, override, key }),
    );
    if (!loan) return refused(topic, userErrors);
    return {
      tone: 'good',
      message: $localize`Renewed: ${title}. Due ${dueText(loan, this.dates)}.`,
      details: detailsOf(
        patronDetail(loan.patron),
        loan.rule && $localize`Renewal ${loan.renewals} of ${loan.rule.renewalsAllowed}`,
        !isZero(loan.charges) && $localize`Fines so far: ${moneyText(loan.charges)}`,
      ),
    };
  }

  /** Renews one after another, and stops to ask at each that is blocked. */
  async renewRows(loans: readonly LoanRow[]): Promise<void> {
    if (this.isRenewing) return;
    this.isRenewing = true;
    const results: ScanResult[] = [];
    try {
      for (const loan of loans) results.push(await this.renew(loan.id, titleOf(loan)));
    } finally {
      this.isRenewing = false;
    }
    const renewed = results.filter(({ tone }) => tone === 'good').length;
    this.toasts.done(
      results.length === 1
        ? results[0].message
        : $localize`Renewed ${renewed} of ${results.length} loans.`,
    );
  }

  async markLost(loan: LoanRow): Promise<void> {
    const price = {
      amount: loan.item?.price ?? loan.item?.itemType.defaultPrice ?? '0',
      currency: loan.charges.currency,
    };
    const isMarked = await this.dialogs.confirm({
      title: $localize`Mark “${titleOf(loan)}” lost?`,
      message: isZero(price)
        ? $localize`This ends the loan. The item has no price, so only a fine can be charged.`
        : $localize`This ends the loan and charges ${loan.patron?.name} ${moneyText(price)}, on top of any fine. The charge is taken back if the item is found.`,
      action: $localize`Mark lost`,
      isDestructive: true,
      run: () => this.api.mutate(LoanMarkLostDocument, { id: loan.id }),
    });
    if (isMarked) this.toasts.done($localize`Marked lost.`);
  }
}
