import { ChangeDetectionStrategy, Component, inject } from '@angular/core';
import { Router, RouterLink } from '@angular/router';

/** A link, in the words of its content, to sign in and come back. */
@Component({
  selector: 'opac-sign-in-first',
  imports: [RouterLink],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `<a routerLink="/sign-in" [queryParams]="{ next: router.url }"><ng-content /></a>`,
})
export class SignInFirst {
  protected readonly router = inject(Router);
}
