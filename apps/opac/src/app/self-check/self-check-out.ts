import {
  ChangeDetectionStrategy,
  Component,
  DestroyRef,
  effect,
  type ElementRef,
  inject,
  input,
  signal,
  viewChild,
} from '@angular/core';
import { Api, DocumentPrinter, newIdempotencyKey, type Outcome } from '@carrel/web/start';
import { DuePipe } from '../account/words';
import { Block } from '../content/block';
import { submitted } from '../kit/submission';
import {
  type KioskAnswerFragment,
  KioskEndDocument,
  KioskExtendDocument,
  KioskLendDocument,
  KioskReceiptDocument,
  KioskRenewDocument,
  KioskStartDocument,
} from './generated/self-check';
import { KioskStatus } from './kiosk-status';
import { KioskSteps } from './kiosk-steps';
import { ScanField } from './scan-field';

type Visit = NonNullable<KioskAnswerFragment['visit']>;
type Answer = Outcome & { visit?: Visit | null };

const QUIETLY = { refresh: false };

const refusedAs = ({ userErrors }: Outcome, code: string): boolean =>
  userErrors.some((error) => error.code === code);

@Component({
  selector: 'opac-self-check-out',
  imports: [Block, DuePipe, KioskStatus, ScanField],
  providers: [DuePipe],
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: { class: 'stack' },
  templateUrl: './self-check-out.html',
  styles: 'li.row { flex-wrap: nowrap; gap: 16px }',
})
export class SelfCheckOut {
  readonly settings = input.required<{ timeoutSeconds: number; asksForPassword: boolean }>();

  private readonly api = inject(Api);
  private readonly printer = inject(DocumentPrinter);
  private readonly due = inject(DuePipe);
  protected readonly words = {
    card: $localize`Scan your library card`,
    item: $localize`Scan an item to borrow it`,
  };
  protected readonly visit = signal<Visit | null>(null);
  protected readonly steps = new KioskSteps(
    () => this.settings().timeoutSeconds,
    () => this.end(),
  );
  /** One for each visit, so that a double press of Renew uses up no second renewal. */
  private attempt = newIdempotencyKey();

  private readonly cardBox = viewChild<ElementRef<HTMLInputElement>>('card');

  constructor() {
    effect(() => this.cardBox()?.nativeElement.focus());
    inject(DestroyRef).onDestroy(() => this.end());
  }

  protected scan(code: string): void {
    this.steps.add(async () => {
      const token = this.visit()?.token;
      if (token) return this.lend(token, code);
      // Under a password, a scan that was still waiting when its visit ended has nowhere to go.
      if (!this.settings().asksForPassword) this.take(await this.start(code));
    });
  }

  protected signIn(event: Event): void {
    const { card, password } = submitted(event);
    (event.target as HTMLFormElement).reset();
    this.steps.add(async () => void this.take(await this.start(card, password)));
  }

  protected renew(loanId: string): void {
    const key = `${this.attempt} ${loanId}`;
    this.step(async (token) => {
      const answer = await this.api.mutate(KioskRenewDocument, { token, loanId, key }, QUIETLY);
      const loan = this.take(answer, $localize`Not renewed.`)?.loans.find(
        ({ id }) => id === loanId,
      );
      if (loan)
        this.steps.say('good', $localize`Renewed: ${loan.title}. Due ${this.due.transform(loan)}.`);
    });
  }

  protected extend(): void {
    this.step(
      async (token) =>
        void this.take(await this.api.mutate(KioskExtendDocument, { token }, QUIETLY)),
    );
  }

  protected finish({ withReceipt }: { withReceipt: boolean }): void {
    this.step(async (token) => {
      if (withReceipt) {
        const { selfCheckReceipt: receipt } = await this.api.fetch(KioskReceiptDocument, { token });
        if (!receipt.slip) return void this.take(receipt, $localize`No receipt.`);
        await this.printer.print(receipt.slip.document);
      }
      this.end();
    });
  }

  private async lend(token: string, barcode: string): Promise<void> {
    const answer = await this.api.mutate(KioskLendDocument, { token, barcode }, QUIETLY);
    // It may be the next patron's card, and their items must not go on this one.
    if (refusedAs(answer, 'UNKNOWN_BARCODE') && !this.settings().asksForPassword) {
      const next = await this.start(barcode);
      if (!refusedAs(next, 'UNKNOWN_CARD')) {
        this.end();
        return void this.take(next);
      }
    }
    const loan = this.take(answer, $localize`Not borrowed.`)?.loans[0];
    if (loan)
      this.steps.say('good', $localize`Borrowed: ${loan.title}. Due ${this.due.transform(loan)}.`);
  }

  private start(card: string, password?: string): Promise<Answer> {
    this.attempt = newIdempotencyKey();
    return this.api.mutate(KioskStartDocument, { card, password }, QUIETLY);
  }

  private step(work: (token: string) => Promise<void>): void {
    this.steps.add(async () => {
      const token = this.visit()?.token;
      if (token) await work(token);
    });
  }

  /** Shows the visit as it now is, or why the step was refused. */
  private take(answer: Answer, refusal?: string): Visit | null {
    if (refusedAs(answer, 'VISIT_ENDED')) this.end();
    if (answer.visit) {
      this.visit.set(answer.visit);
      this.steps.word.set(null);
    } else this.steps.refuse(answer.userErrors, refusal);
    this.steps.restartClock();
    return answer.visit ?? null;
  }

  /** The screen clears at once. If the server is not reached, its own time-out ends the visit. */
  private end(): void {
    const token = this.visit()?.token;
    if (token) void this.api.mutate(KioskEndDocument, { token }, QUIETLY);
    this.visit.set(null);
    // What someone typed and left must not wait for the next person to press Start.
    this.cardBox()?.nativeElement.form?.reset();
    this.cardBox()?.nativeElement.focus();
    this.steps.word.set(null);
    this.steps.stopClock();
  }
}
