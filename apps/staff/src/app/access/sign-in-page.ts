import { ChangeDetectionStrategy, Component, inject, input } from '@angular/core';
import { Router } from '@angular/router';
import { PageHeader, Session } from '@carrel/web';
import { Entrance } from './entrance';
import { SignInForm } from './sign-in-form';

@Component({
  imports: [Entrance, PageHeader, SignInForm],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <staff-entrance role="main">
      <ui-page-header i18n-heading heading="Sign in" />
      <staff-sign-in-form (signedIn)="enter()" />
    </staff-entrance>
  `,
})
export default class SignInPage {
  /** The page that was asked for. */
  readonly next = input<string>();

  private readonly session = inject(Session);
  private readonly router = inject(Router);

  protected enter(): void {
    this.session.load().then(
      () => this.router.navigateByUrl(this.next() ?? '/', { replaceUrl: true }),
      () => location.reload(),
    );
  }
}
