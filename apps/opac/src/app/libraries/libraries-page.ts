import { afterRenderEffect, ChangeDetectionStrategy, Component } from '@angular/core';
import { query } from '@carrel/web/start';
import { Block } from '../content/block';
import { pageTitle } from '../kit/page-title';
import { State } from '../kit/state';
import { OpacLibrariesDocument, type OpacLibrariesQuery } from './generated/libraries';

const LOCALE = $localize.locale ?? 'en-US';
const DAYS = new Intl.DateTimeFormat(LOCALE, {
  timeZone: 'UTC',
  weekday: 'short',
  day: 'numeric',
  month: 'short',
});
const WEEKDAY = new Intl.DateTimeFormat(LOCALE, { timeZone: 'UTC', weekday: 'long' });
const A_SUNDAY = 4; // Of January 1970.

@Component({
  imports: [Block, State],
  changeDetection: ChangeDetectionStrategy.OnPush,
  templateUrl: './libraries-page.html',
  host: { class: 'stack' },
  styles: `
    .libraries {
      display: grid;
      grid-template-columns: repeat(auto-fill, minmax(min(320px, 100%), 1fr));
      align-items: start;
      gap: 20px;
    }
    address {
      display: grid;
      justify-items: start;
      gap: 2px;
      font-style: normal;
    }
    .rows > li {
      padding-block: 6px;
    }
  `,
})
export default class LibrariesPage {
  protected readonly answer = query(OpacLibrariesDocument);

  constructor() {
    pageTitle(() => $localize`Libraries`);
    // The router looks for the address's library before the answer has come.
    afterRenderEffect(() => {
      if (this.answer.data()) document.getElementById(location.hash.slice(1))?.scrollIntoView();
    });
  }

  protected addressOf(library: OpacLibrariesQuery['publicLibraries'][0]): string {
    const { address, address2, city, state, postcode } = library;
    return [address, address2, city, state, postcode].filter(Boolean).join(', ');
  }

  protected weekdays(numbers: number[]): string {
    const names = numbers.map((number) => WEEKDAY.format(Date.UTC(1970, 0, A_SUNDAY + number)));
    return new Intl.ListFormat(LOCALE).format(names);
  }

  protected days(from: string, to: string): string {
    return [...new Set([from, to])].map((day) => DAYS.format(new Date(day))).join(' – ');
  }
}
