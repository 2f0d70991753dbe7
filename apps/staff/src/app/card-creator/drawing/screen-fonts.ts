import { Injectable, signal } from '@angular/core';
import { fontsFor, type FontStyle } from '@carrel/card-geometry';

const MEASURED_AT = 200;

/** The PDF's own fonts in the browser, so that a text is as wide on screen as on paper. */
@Injectable({ providedIn: 'root' })
export class ScreenFonts {
  private readonly canvas = document.createElement('canvas').getContext('2d');
  private readonly asked = new Set<string>();
  /** Rises as fonts arrive, so that whatever was measured is measured again. */
  private readonly arrivals = signal(0);

  constructor() {
    document.fonts.addEventListener('loadingdone', () =>
      this.arrivals.update((count) => count + 1),
    );
  }

  /** The browser fetches a fallback only when a letter needs it. */
  familyOf(style: FontStyle): string {
    const names = fontsFor(style);
    for (const name of names.filter((each) => !this.asked.has(each))) {
      this.asked.add(name);
      document.fonts.add(new FontFace(name, `url(/cards/fonts/${name})`, { display: 'swap' }));
    }
    return [...names, 'sans-serif'].join(', ');
  }

  /** At a size of one point. */
  widthOf(text: string, style: FontStyle): number {
    this.arrivals();
    if (!this.canvas) return 0;
    this.canvas.font = `${MEASURED_AT}px ${this.familyOf(style)}`;
    return this.canvas.measureText(text).width / MEASURED_AT;
  }
}
