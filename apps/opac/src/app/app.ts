import {
  ChangeDetectionStrategy,
  Component,
  computed,
  effect,
  inject,
  signal,
} from '@angular/core';
import { RouterOutlet } from '@angular/router';
import { Api, type Failure, Session } from '@carrel/web/start';
import { Block } from './content/block';
import { KIOSKS } from './self-check/kiosks';
import { Shell } from './shell/shell';

/** Loads the library's settings, and shows the catalogue or why it can't. */
@Component({
  selector: 'opac-app',
  imports: [Block, RouterOutlet, Shell],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    @if (isClosed()) {
      <main class="page narrow stack">
        <h1>{{ session.site()?.name }}</h1>
        <opac-block location="OpacMaintenanceNotice">
          <p i18n>The catalogue is closed for maintenance. Please come back a little later.</p>
        </opac-block>
      </main>
    } @else if (session.site() && isKiosk) {
      <router-outlet />
    } @else if (session.site()) {
      <opac-shell />
    } @else if (failure(); as failure) {
      <main class="page narrow">
        <p class="message bad" role="alert">
          {{ failure.message }}
          <button class="button small" type="button" (click)="load()" i18n>Try again</button>
        </p>
      </main>
    }
  `,
})
export class App {
  protected readonly session = inject(Session);
  protected readonly failure = signal<Failure | null>(null);
  protected readonly isClosed = computed(
    () => this.session.site()?.isInMaintenance && !this.session.may('catalogue'),
  );
  protected readonly isKiosk = Object.values(KIOSKS).some(
    ({ path }) => path === location.pathname.replace(/\/$/, ''),
  );

  constructor() {
    this.load();
    // A kiosk's account can use nothing else, so every other address leads back to the kiosk.
    effect(() => {
      const own = Object.values(KIOSKS).filter(({ permission }) => this.session.may(permission));
      if (own.length > 0 && !this.isKiosk && !this.session.may('catalogue'))
        location.replace((own.find(({ workflow }) => this.session.uses(workflow)) ?? own[0]).path);
    });
    // A fresh start, so that nothing of the patron's stays on a screen that others may use.
    inject(Api).sessionEnded.subscribe(() => {
      if (this.session.viewer()) location.reload();
    });
  }

  protected load(): void {
    this.session.load().catch((failure: Failure) => this.failure.set(failure));
  }
}
