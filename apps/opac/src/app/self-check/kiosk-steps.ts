import { computed, DestroyRef, inject, signal } from '@angular/core';
import { ScanSounds } from '@carrel/web/start';

const WARNING_SECONDS = 20;

export interface Word {
  tone: 'good' | 'warn' | 'bad';
  text: string;
}

/** What both kiosks do alike: take steps in turn, say how each went, and count down to a fresh start. */
export class KioskSteps {
  private readonly sounds = inject(ScanSounds);
  private readonly secondsLeft = signal<number | null>(null);
  private queue = Promise.resolve();
  private timer?: ReturnType<typeof setInterval>;

  readonly word = signal<Word | null>(null);

  /** The seconds left, once they are few. */
  readonly warning = computed(() => {
    const left = this.secondsLeft();
    return left !== null && left <= Math.min(WARNING_SECONDS, this.seconds() / 2) ? left : null;
  });

  /** Make it in an injection context. */
  constructor(
    private readonly seconds: () => number,
    private readonly onTimeout: () => Promise<void> | void,
  ) {
    inject(DestroyRef).onDestroy(() => this.stopClock());
  }

  /** A scan that comes while another is under way waits, and is not lost. */
  add(step: () => Promise<void> | void): void {
    this.queue = this.queue.then(step).catch(({ message }: Error) => this.say('bad', message));
  }

  say(tone: Word['tone'], text: string): void {
    this.sounds.play(tone);
    this.word.set({ tone, text });
  }

  refuse(errors: readonly { message: string }[], lead = ''): void {
    this.say('bad', [lead, ...new Set(errors.map(({ message }) => message))].join(' ').trim());
  }

  restartClock(): void {
    this.stopClock();
    const end = Date.now() + this.seconds() * 1000;
    this.timer = setInterval(() => {
      const left = Math.ceil((end - Date.now()) / 1000);
      if (left > 0) return this.secondsLeft.set(left);
      this.stopClock();
      this.add(this.onTimeout);
    }, 500);
  }

  stopClock(): void {
    clearInterval(this.timer);
    this.secondsLeft.set(null);
  }
}
