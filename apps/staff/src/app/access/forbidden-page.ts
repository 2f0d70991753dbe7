import { ChangeDetectionStrategy, Component, input } from '@angular/core';
import { RouterLink } from '@angular/router';
import { PageHeader } from '@carrel/web';

@Component({
  imports: [PageHeader, RouterLink],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <ui-page-header i18n-heading heading="You don't have access to this page" />
    <div class="card stack">
      @if (permission()) {
        <p i18n>
          It needs the permission <strong>{{ permission() }}</strong>. An administrator can give it
          to you on your patron page.
        </p>
      }
      <p><a routerLink="/" i18n>Go to the home page</a></p>
    </div>
  `,
})
export default class ForbiddenPage {
  readonly permission = input<string>();
}
