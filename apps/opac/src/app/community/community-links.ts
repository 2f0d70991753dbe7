import { ChangeDetectionStrategy, Component, inject, input } from '@angular/core';
import { toSignal } from '@angular/core/rxjs-interop';
import { NavigationEnd, Router, RouterLink } from '@angular/router';
import { filter, map } from 'rxjs';
import { CommunitySettings } from './settings';

@Component({
  selector: 'opac-community-links',
  imports: [RouterLink],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    @if (place() === 'search' && settings()?.takesTags) {
      <a routerLink="/tags" i18n>Tag cloud</a>
    }
    @if (place() === 'footer' && settings()?.takesProblemReports) {
      <a routerLink="/report-a-problem" [queryParams]="{ from: page() }" i18n>Report a problem</a>
    }
  `,
  styles: ':host { display: contents }',
})
export class CommunityLinks {
  readonly place = input.required<'search' | 'footer'>();

  private readonly router = inject(Router);
  protected readonly settings = inject(CommunitySettings).current;
  /** Without its fragment, which may hold the secret of a reset link. */
  protected readonly page = toSignal(
    this.router.events.pipe(
      filter((event) => event instanceof NavigationEnd),
      map(({ urlAfterRedirects }) => urlAfterRedirects.split('#')[0]),
      filter((path) => !path.startsWith('/report-a-problem')),
    ),
    { initialValue: this.router.url.split('#')[0] },
  );
}
