import {
  afterNextRender,
  ChangeDetectionStrategy,
  Component,
  computed,
  DestroyRef,
  type ElementRef,
  inject,
  input,
  signal,
  viewChild,
} from '@angular/core';
import { MatIconButton } from '@angular/material/button';
import { MatDialog } from '@angular/material/dialog';
import { firstValueFrom } from 'rxjs';
import type { Failure } from '../api/failure';
import { Icon } from '../page/icon';
import { type LoggedScan, ScanLog, type ScanResult } from './scan-log';
import { ScanSounds } from './scan-sounds';
import { Scanner, WaitingScans } from './scanner';
import { StrayKeys } from './stray-keys';

/** Null leaves no line in the log. The next scan waits until the promise settles. */
export type ScanHandler = (code: string) => Promise<ScanResult | null>;

const LOG_LENGTH = 200;

/**
 * The box for a barcode scanner, one to a page. Scans run one at a time, in order, and wait
 * while any dialog is open. Its content goes between the box and the results.
 */
@Component({
  selector: 'ui-scan-box',
  imports: [Icon, MatIconButton, ScanLog, WaitingScans],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <div class="line">
      <label>
        <strong>{{ label() }}</strong>
        <span class="search-box">
          <ui-icon name="barcode" />
          <input
            #box
            autocomplete="off"
            autocapitalize="off"
            spellcheck="false"
            enterkeyhint="go"
            i18n-placeholder
            placeholder="Scan, or type and press Enter"
            (keydown.enter)="$event.preventDefault(); enter()"
          />
        </span>
      </label>
      <button
        matIconButton
        type="button"
        i18n-aria-label
        aria-label="Mute sounds"
        i18n-title
        title="Mute sounds"
        [attr.aria-pressed]="sounds.isMuted()"
        (click)="sounds.isMuted.set(!sounds.isMuted()); focus()"
      >
        <ui-icon [name]="sounds.isMuted() ? 'volumeOff' : 'volumeUp'" />
      </button>
      <ui-waiting-scans class="muted" />
    </div>
    <ng-content />
    <ui-scan-log [scans]="log()" />
  `,
  styles: `
    :host {
      display: block;
    }
    .line {
      display: flex;
      flex-wrap: wrap;
      align-items: flex-end;
      gap: 8px;
    }
    label {
      display: grid;
      flex: 1 1 200px;
      gap: 6px;
      max-width: 440px;
    }
    .search-box input {
      height: 44px;
      font-size: 1.0625rem;
    }
    button {
      margin-bottom: 6px;
    }
    ui-waiting-scans {
      margin-bottom: 12px;
    }
  `,
})
export class ScanBox {
  readonly label = input($localize`Item barcode`);
  readonly handler = input.required<ScanHandler>();

  private readonly box = viewChild.required<ElementRef<HTMLInputElement>>('box');
  private readonly dialog = inject(MatDialog);
  protected readonly sounds = inject(ScanSounds);
  private readonly queue = signal<readonly { code: string; handler?: ScanHandler }[]>([]);
  protected readonly log = signal<readonly LoggedScan[]>([]);

  private readonly running = signal<string | null>(null);
  private isWorking = false;

  readonly waiting = computed(() => this.queue().length);
  readonly isBusy = computed(() => this.running() !== null || this.waiting() > 0);

  constructor() {
    const scanner = inject(Scanner);
    const strayKeys = new StrayKeys();
    const listener = (event: KeyboardEvent): void => {
      if (!strayKeys.take(event, this.box().nativeElement, this.isPaused())) return;
      event.preventDefault();
      event.stopPropagation();
      this.enter();
    };
    afterNextRender(() => {
      scanner.box.set(this);
      this.focus();
      document.addEventListener('keydown', listener, true);
    });
    inject(DestroyRef).onDestroy(() => {
      document.removeEventListener('keydown', listener, true);
      if (scanner.box() === this) scanner.box.set(null);
    });
  }

  focus(): void {
    this.box().nativeElement.focus();
  }

  /** Queues a code as if it had been scanned, for the box's handler or another. */
  add(code: string, handler?: ScanHandler): void {
    if (!code || code === this.running() || this.queue().some((scan) => scan.code === code)) return;
    this.queue.update((queue) => [...queue, { code, handler }]);
    if (!this.isWorking) void this.work();
  }

  clearLog(): void {
    this.log.set([]);
  }

  /** Each leaves a line in the log, so that none goes unnoticed. */
  dropWaiting(): void {
    for (const { code } of this.queue())
      this.note(code, { tone: 'bad', message: $localize`Skipped` });
    this.queue.set([]);
  }

  protected enter(): void {
    const box = this.box().nativeElement;
    this.add(box.value.trim());
    box.value = '';
  }

  private note(code: string, result: ScanResult): void {
    this.log.update((log) => [{ ...result, code }, ...log].slice(0, LOG_LENGTH));
  }

  private isPaused(): boolean {
    return this.dialog.openDialogs.length > 0;
  }

  private async work(): Promise<void> {
    this.isWorking = true;
    while (this.waiting() > 0) {
      if (this.isPaused()) {
        await firstValueFrom(this.dialog.afterAllClosed);
        continue;
      }
      const [{ code, handler = this.handler() }, ...rest] = this.queue();
      this.queue.set(rest);
      this.running.set(code);
      const result = await handler(code).catch(({ message }: Failure): ScanResult => ({
        tone: 'bad',
        message,
      }));
      this.running.set(null);
      if (!result) continue;
      this.note(code, result);
      this.sounds.play(result.tone);
    }
    this.isWorking = false;
  }
}
