import { ChangeDetectionStrategy, Component, inject, input, signal } from '@angular/core';
import { Api, Dates } from '@carrel/web/start';
import { Block } from '../content/block';
import { KioskReturnDocument } from './generated/self-check';
import { KioskStatus } from './kiosk-status';
import { KioskSteps } from './kiosk-steps';
import { ScanField } from './scan-field';

interface Returned {
  title: string;
  barcode: string | null;
  isForStaff: boolean;
  at: string;
}

/** Its receipt is the list on the screen, since the server does not know which returns are one person's. */
@Component({
  selector: 'opac-self-check-in',
  imports: [Block, KioskStatus, ScanField],
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: { class: 'stack' },
  template: `
    <div class="card unprinted">
      <opac-scan-field i18n-label label="Scan an item to return it" (scanned)="scan($event)" />
      <opac-kiosk-status [of]="steps" (moreTime)="steps.restartClock()" />
    </div>
    @if (returns().length === 0) {
      <opac-block location="SelfCheckInMainUserBlock" />
    } @else {
      <div class="row spread">
        <h2 i18n>Returned</h2>
        <div class="row">
          <button class="button" type="button" (click)="print()" i18n>Finish with a receipt</button>
          <button class="button primary" type="button" (click)="finish()" i18n>Finish</button>
        </div>
      </div>
      <ul class="rows card">
        @for (item of returns(); track item) {
          <li class="row spread">
            <div>
              <strong>{{ item.title }}</strong>
              <p class="muted small">{{ item.barcode }} · {{ item.at }}</p>
            </div>
            @if (item.isForStaff) {
              <span class="chip warn unprinted" i18n>Leave it for staff</span>
            }
          </li>
        }
      </ul>
    }
  `,
  styles: '@media print { .unprinted { display: none } }',
})
export class SelfCheckIn {
  readonly timeoutSeconds = input.required<number>();

  private readonly api = inject(Api);
  private readonly dates = inject(Dates);
  protected readonly returns = signal<Returned[]>([]);
  protected readonly steps = new KioskSteps(this.timeoutSeconds, () => this.finish());

  protected scan(barcode: string): void {
    this.steps.add(async () => {
      this.steps.restartClock();
      const { returned, userErrors } = await this.api.mutate(
        KioskReturnDocument,
        { barcode },
        { refresh: false },
      );
      if (!returned) return this.steps.refuse(userErrors, $localize`Not returned.`);
      const { title, isForStaff } = returned;
      const at = this.dates.dayTime(new Date().toISOString());
      this.returns.update((all) => [{ ...returned, at }, ...all]);
      if (isForStaff)
        this.steps.say(
          'warn',
          $localize`Returned: ${title}. Please leave it for staff, apart from the other returns.`,
        );
      else this.steps.say('good', $localize`Returned: ${title}.`);
    });
  }

  protected print(): void {
    window.print();
    this.finish();
  }

  protected finish(): void {
    this.steps.stopClock();
    this.steps.word.set(null);
    this.returns.set([]);
  }
}
