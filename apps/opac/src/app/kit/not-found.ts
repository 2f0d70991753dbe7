import { ChangeDetectionStrategy, Component } from '@angular/core';
import { RouterLink } from '@angular/router';
import { pageTitle } from './page-title';

@Component({
  selector: 'opac-not-found',
  imports: [RouterLink],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <div class="narrow stack">
      <h1 i18n>There is no such page</h1>
      <p i18n>
        It may have been moved or taken away. Try a search, or go to the
        <a routerLink="/">home page</a>.
      </p>
    </div>
  `,
})
export default class NotFound {
  constructor() {
    pageTitle(() => $localize`No such page`);
  }
}
