import { computed, effect, inject, Injectable, signal } from '@angular/core';
import { Api, type Failure, Toasts, DocumentPrinter } from '@carrel/web';
import {
  AccountLineSlipDocument,
  AccountSlipDocument,
  ArticleRequestSlipDocument,
  HoldSlipDocument,
  PatronSlipDocument,
  type PatronSlipKind,
  RecallSlipDocument,
  SaleSlipDocument,
  type SlipAnswerFragment,
  TransferSlipDocument,
} from './generated/slips';

const KEY = 'carrel-prints-slips';

/** Prints slips. A slip that can't be made is reported, and never fails the scan that asked for it. */
@Injectable({ providedIn: 'root' })
export class SlipPrinter {
  private readonly api = inject(Api);
  private readonly printer = inject(DocumentPrinter);
  private readonly toasts = inject(Toasts);
  private readonly last = signal<string | null>(null);

  readonly canReprint = computed(() => this.last() !== null);
  /** Kept in the browser, since it depends on the workstation's printer. */
  readonly isAutomatic = signal(localStorage.getItem(KEY) === 'true');

  constructor() {
    effect(() => localStorage.setItem(KEY, String(this.isAutomatic())));
  }

  patronSlip(patronId: string, kind: PatronSlipKind): Promise<void> {
    return this.print(this.api.fetch(PatronSlipDocument, { patronId, kind }));
  }

  holdSlip(holdId: string): Promise<void> {
    return this.print(this.api.fetch(HoldSlipDocument, { holdId }));
  }

  recallSlip(recallId: string): Promise<void> {
    return this.print(this.api.fetch(RecallSlipDocument, { recallId }));
  }

  articleRequestSlip(id: string): Promise<void> {
    return this.print(this.api.fetch(ArticleRequestSlipDocument, { id }));
  }

  transferSlip(transferId: string): Promise<void> {
    return this.print(this.api.fetch(TransferSlipDocument, { transferId }));
  }

  accountSlip(patronId: string): Promise<void> {
    return this.print(this.api.fetch(AccountSlipDocument, { patronId }));
  }

  receipt({ id: lineId, isOnAccount }: { id: string; isOnAccount: boolean }): Promise<void> {
    return this.print(
      isOnAccount
        ? this.api.fetch(AccountLineSlipDocument, { lineId })
        : this.api.fetch(SaleSlipDocument, { lineId }),
    );
  }

  /** The very same slip, as after a paper jam. */
  async reprint(): Promise<void> {
    const last = this.last();
    if (last) await this.printer.print(last);
    else this.toasts.done($localize`No slip has been printed yet.`);
  }

  private async print(asked: Promise<{ answer: SlipAnswerFragment }>): Promise<void> {
    const { answer } = await asked.catch((failure: Failure) => ({
      answer: { slip: null, userErrors: [failure] },
    }));
    if (!answer.slip) return void this.toasts.report(answer);
    this.last.set(answer.slip.document);
    await this.reprint();
  }
}
