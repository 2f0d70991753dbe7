import { Injectable, signal } from '@angular/core';

const SHOWN_FOR = 6000;

/** A short word that something was done, which a screen reader says too. Errors stay on the page. */
@Injectable({ providedIn: 'root' })
export class Toasts {
  readonly shown = signal<string | null>(null);
  private timer?: ReturnType<typeof setTimeout>;

  say(text: string): void {
    clearTimeout(this.timer);
    this.shown.set(text);
    this.timer = setTimeout(() => this.shown.set(null), SHOWN_FOR);
  }
}
