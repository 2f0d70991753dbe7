import {
  ChangeDetectionStrategy,
  Component,
  DestroyRef,
  effect,
  type ElementRef,
  inject,
  input,
  viewChild,
} from '@angular/core';
import { Icon } from '../page/icon';
import type { ListState } from './list-state';

const TYPING_PAUSE_MS = 250;

@Component({
  selector: 'ui-list-search',
  imports: [Icon],
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: { class: 'search-box' },
  template: `
    <ui-icon name="search" />
    <input
      #box
      type="search"
      autocomplete="off"
      [attr.aria-label]="label()"
      [placeholder]="label()"
      (input)="sendSoon()"
      (keydown.enter)="$event.preventDefault(); send()"
    />
  `,
})
export class ListSearch {
  readonly list = input.required<ListState<unknown>>();
  readonly label = input.required<string>();

  private readonly box = viewChild.required<ElementRef<HTMLInputElement>>('box');
  private timer: number | undefined;

  constructor() {
    effect(() => {
      const search = this.list().search();
      // While someone is typing, the box is ahead of the URL.
      if (this.timer === undefined) this.box().nativeElement.value = search;
    });
    inject(DestroyRef).onDestroy(() => clearTimeout(this.timer));
  }

  protected sendSoon(): void {
    clearTimeout(this.timer);
    this.timer = window.setTimeout(() => this.send(), TYPING_PAUSE_MS);
  }

  protected send(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
    this.list().set({ q: this.box().nativeElement.value });
  }
}
