import { ChangeDetectionStrategy, Component, computed, inject, signal } from '@angular/core';
import { Api, type Failure, Session } from '@carrel/web/start';
import { Block } from './content/block';
import { Shell } from './shell/shell';

/** Loads the library's settings, and shows the catalogue or why it can't. */
@Component({
  selector: 'opac-app',
  imports: [Block, Shell],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    @if (isClosed()) {
      <main class="page narrow stack">
        <h1>{{ session.site()?.name }}</h1>
        <opac-block location="OpacMaintenanceNotice">
          <p i18n>The catalogue is closed for maintenance. Please come back a little later.</p>
        </opac-block>
      </main>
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

  constructor() {
    this.load();
    // A fresh start, so that nothing of the patron's stays on a screen that others may use.
    inject(Api).sessionEnded.subscribe(() => {
      if (this.session.viewer()) location.reload();
    });
  }

  protected load(): void {
    this.session.load().catch((failure: Failure) => this.failure.set(failure));
  }
}
