import { effect, Injectable, signal } from '@angular/core';

export type ThemeName = 'system' | 'light' | 'dark';

const KEY = 'carrel-theme';

/** Kept in the browser, since it suits a screen and its room more than a person. */
@Injectable({ providedIn: 'root' })
export class Theme {
  readonly name = signal((localStorage.getItem(KEY) ?? 'system') as ThemeName);

  constructor() {
    effect(() => {
      document.documentElement.style.colorScheme = this.name() === 'system' ? '' : this.name();
      localStorage.setItem(KEY, this.name());
    });
  }
}
