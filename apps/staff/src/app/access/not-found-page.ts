import { ChangeDetectionStrategy, Component } from '@angular/core';
import { RouterLink } from '@angular/router';
import { PageHeader } from '@carrel/web';

@Component({
  imports: [PageHeader, RouterLink],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <ui-page-header i18n-heading heading="There is no page at this address" />
    <div class="card stack">
      <p i18n>The address may be mistyped, or the link may be an old one.</p>
      <p><a routerLink="/" i18n>Go to the home page</a></p>
    </div>
  `,
})
export default class NotFoundPage {}
