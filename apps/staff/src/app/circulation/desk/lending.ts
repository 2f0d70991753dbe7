import { inject, Injectable } from '@angular/core';
import { Api, Dates, newIdempotencyKey, type ScanResult } from '@carrel/web';
import { detailsOf } from '../links';
import { LoanActions } from '../loans/loan-actions';
import { dueText, ruleText } from '../loans/loan-words';
import { OVERRIDE_CHECKOUT } from '../permissions';
import { Blocks, type Override, refused } from './blocks';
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
    const send = (override?: Override) =>
      this.api.mutate(CheckOutDocument, { input, override, key });
    const topic = {
      heading: $localize`Not checked out`,
      subject: input.barcode,
      permission: OVERRIDE_CHECKOUT,
    };

    const first = await send();
    const code = first.userErrors[0]?.code;
    if (code === 'UNKNOWN_BARCODE') return null;
    if (code) {
      // The refusal matters more than the title, so it is shown even if this fails.
      const found = await this.api
        .fetch(ScannedItemDocument, { barcode: input.barcode })
        .catch(() => null);
      const item = found?.itemByBarcode;
      topic.subject = item?.record.title ?? topic.subject;
      if (code === 'ALREADY_ON_LOAN' && item?.loan) {
        const blocks = first.userErrors;
        const answer = await this.blocks.ask({ ...topic, blocks, offer: $localize`Renew` });
        return answer ? this.loans.renew(item.loan.id, topic.subject) : refused(topic, blocks);
      }
    }

    const { loan, userErrors } = await this.blocks.settle(topic, first, send);
    if (!loan) return refused(topic, userErrors);
    return {
      tone: 'good',
      message: $localize`Checked out: ${loan.item?.record.title}. Due ${dueText(loan, this.dates)}.`,
      details: detailsOf(
        input.dueOn ? $localize`Due date chosen by you` : loan.rule && ruleText(loan.rule),
        code && first.userErrors.some((block) => 'isOverridable' in block) && $localize`Overridden`,
      ),
    };
  }
}
