import { ChangeDetectionStrategy, Component, inject, signal } from '@angular/core';
import { NavigationError, Router, RouterOutlet } from '@angular/router';
import { type Failure, Theme } from '@carrel/web/start';

@Component({
  selector: 'staff-app',
  imports: [RouterOutlet],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    @if (failed(); as page) {
      <p class="tone-bad" role="alert">
        {{ page.message }} <a [href]="page.address" i18n>Try again</a>
      </p>
    }
    <router-outlet (activate)="failed.set(null)" />
  `,
  styles: `
    p {
      padding: 12px 24px;
      text-align: center;
    }
  `,
})
export class App {
  /** A page that could not be opened: the server is away, or was upgraded and has other files. */
  protected readonly failed = signal<{ message: string; address: string } | null>(null);

  constructor() {
    inject(Theme);
    inject(Router).events.subscribe((event) => {
      if (!(event instanceof NavigationError)) return;
      const { code, message } = event.error as Partial<Failure>;
      this.failed.set({
        message: code && message ? message : $localize`This page could not be loaded.`,
        address: `.${event.url}`,
      });
    });
  }
}
