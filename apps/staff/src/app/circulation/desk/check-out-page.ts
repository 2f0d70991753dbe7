import {
  ChangeDetectionStrategy,
  Component,
  inject,
  input,
  linkedSignal,
  signal,
  viewChild,
} from '@angular/core';
import { MatButton } from '@angular/material/button';
import { Router } from '@angular/router';
import {
  Api,
  DayPipe,
  type Failure,
  PageState,
  query,
  ScanBox,
  type ScanHandler,
  type ScanResult,
} from '@carrel/web';
import { PatronSlips } from '../../notices/writing/patron-slips';
import { SlipMenu } from '../../notices/writing/slips/slip-menu';
import { SlipPrinter } from '../../notices/writing/slips/slip-printer';
import { DeskClubs } from '../../clubs/desk-clubs';
import { PatronWithCardDocument } from '../../patrons/search/generated/patron-search';
import { type FoundPatron, PatronPicker } from '../../patrons/search/patron-picker';
import { PatronLoans } from '../loans/patron-loans';
import { Blocks } from './blocks';
import { DayMode } from './day-mode';
import { ServedPatronDocument } from './generated/desk';
import { Lending } from './lending';
import { ServedPatron } from './served-patron';

/** One box takes cards and items, so that a card and its books can be scanned without a pause. */
@Component({
  imports: [
    DayMode,
    DayPipe,
    DeskClubs,
    MatButton,
    PageState,
    PatronLoans,
    PatronPicker,
    PatronSlips,
    ScanBox,
    ServedPatron,
    SlipMenu,
  ],
  changeDetection: ChangeDetectionStrategy.OnPush,
  templateUrl: './check-out-page.html',
  styleUrl: './check-out-page.scss',
})
export default class CheckOutPage {
  /** The patron's id, from the URL. */
  readonly patron = input<string>();

  private readonly api = inject(Api);
  private readonly router = inject(Router);
  private readonly blocks = inject(Blocks);
  private readonly lending = inject(Lending);
  private readonly slips = inject(SlipPrinter);
  private readonly box = viewChild.required(ScanBox);
  /** Who has borrowed since their card was scanned. */
  private borrowerId: string | null = null;

  protected readonly patronId = linkedSignal(() => this.patron());
  protected readonly dueOn = signal<string | null>(null);
  protected readonly served = query(ServedPatronDocument, () => {
    const id = this.patronId();
    return id ? { id } : undefined;
  });
  protected readonly words = {
    card: $localize`Patron's card`,
    item: $localize`Item barcode, or the next card`,
    noSuchPatron: $localize`There is no such patron.`,
  };

  protected readonly scan: ScanHandler = async (barcode) => {
    const patronId = this.patronId();
    const lent = patronId && (await this.lending.lend({ patronId, barcode, dueOn: this.dueOn() }));
    if (lent && lent.tone !== 'bad') this.borrowerId = patronId;
    if (lent) return lent;
    // A card that can't be read must stop the queue, or its books would go to the last patron.
    let problem = patronId
      ? $localize`No item or patron has this barcode.`
      : $localize`No patron has this card. Scan a card before the items.`;
    try {
      const found = await this.api.fetch(PatronWithCardDocument, { cardNumber: barcode });
      if (found.patronByCardNumber) return await this.serve(found.patronByCardNumber);
    } catch (failure) {
      problem = (failure as Failure).message;
    }
    return this.blocks.stop({ heading: $localize`Not found`, subject: barcode }, problem);
  };

  /** In its turn, since the scans that are waiting belong to the patron before. */
  protected pick(patron: FoundPatron): void {
    this.box().add(patron.cardNumber ?? patron.name, () => this.serve(patron));
    this.box().focus();
  }

  protected finish(): void {
    this.box().clearLog();
    this.box().focus();
    void this.show(undefined);
  }

  private async serve({ id, name }: FoundPatron): Promise<ScanResult> {
    if (id !== this.patronId()) this.box().clearLog();
    await this.show(id);
    const { patron, holds } = await this.api.fetch(ServedPatronDocument, { id });
    const details = [
      ...(patron?.blocks.map(({ message }) => message) ?? []),
      ...(holds.nodes.length > 0 ? [$localize`A hold is waiting.`] : []),
    ];
    return {
      tone: details.length > 0 ? 'warn' : 'good',
      message: $localize`Checking out to ${name}`,
      details,
    };
  }

  private endVisit(): void {
    if (this.borrowerId && this.slips.isAutomatic())
      void this.slips.patronSlip(this.borrowerId, 'ISSUEQSLIP');
    this.borrowerId = null;
  }

  private async show(patron: string | undefined): Promise<void> {
    if (patron !== this.borrowerId) this.endVisit();
    this.patronId.set(patron);
    // Someone who has left the page while a card was looked up is not called back.
    if (this.router.url.startsWith('/circulation/check-out'))
      await this.router.navigate([], { queryParams: { patron }, replaceUrl: true });
  }
}
