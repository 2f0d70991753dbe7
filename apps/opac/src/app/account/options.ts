import { computed, Injectable } from '@angular/core';
import { query } from '@carrel/web/start';
import { AccountOptionsDocument } from './generated/options';

/** What the library lets patrons do, asked once for all the buttons on a page. */
@Injectable({ providedIn: 'root' })
export class AccountOptions {
  readonly answer = query(AccountOptionsDocument);
  readonly current = computed(() => this.answer.data()?.accountOptions);
}
