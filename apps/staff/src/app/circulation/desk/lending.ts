import { inject, Injectable } from '@angular/core';
import { Api, Dates, newIdempotencyKey, type ScanResult } from '@carrel/web';
import { detailsOf } from '../links';
import { LoanActions } from '../loans/loan-actions';
import { dueText, ruleText } from '../loans/loan-words';
import { OVERRIDE_CHECKOUT } from '../permissions';
import { Blocks, refused } from './blocks';
import { CheckOutDocument, type LoanCheckOutInput, ScannedItemDocument } from './generated/desk';

@Injectable({ providedIn: 'root' })
export class Lending {
  private readonly api = inject(Api);
  private readonly dates = inject(Dates);
  private readonly blocks = inject(Blocks);
  private readonly loans = inject(LoanActions);

  /** Gives null if no item has the barcode, which may then be a patron's card. */
  async lend(input: LoanCheckOutInput): Promise<ScanResult | null> {
    const key = newIdempotencyKey();
    const { barcode, dueOn } = input;
    const topic = {
      heading: $localize`Not checked out`,
      subject: barcode,
      permission: OVERRIDE_CHECKOUT,
    };
    let loanId: string | undefined;
    let reason: string | undefined;

    const { loan, userErrors: blocks } = await this.blocks.attempt(
      topic,
      (override) => {
        reason = override?.reason;
        return this.api.mutate(CheckOutDocument, { input, override, key });
      },
      async ([{ code }]) => {
        if (code === 'UNKNOWN_BARCODE') return false;
        // The refusal matters more than the title, so it is shown even if this fails.
        const found = await this.api.fetch(ScannedItemDocument, { barcode }).catch(() => null);
        topic.subject = found?.itemByBarcode?.record.title ?? barcode;
        if (code === 'ALREADY_ON_LOAN') loanId = found?.itemByBarcode?.loan?.id;
        return !loanId;
      },
    );

    if (blocks[0]?.code === 'UNKNOWN_BARCODE') return null;
    if (loanId && (await this.blocks.ask({ ...topic, blocks, offer: $localize`Renew` })))
      return this.loans.renew(loanId, topic.subject);
    if (!loan) return refused(topic, blocks);
    return {
      tone: 'good',
      message: $localize`Checked out: ${loan.item?.record.title}. Due ${dueText(loan, this.dates)}.`,
      details: detailsOf(
        dueOn ? $localize`Due date chosen by you` : loan.rule && ruleText(loan.rule),
        reason && $localize`Overridden: ${reason}`,
      ),
    };
  }
}
