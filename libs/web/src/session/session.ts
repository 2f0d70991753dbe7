import { computed, effect, inject, Injectable, signal, untracked } from '@angular/core';
import { Api } from '../api/api';
import { SessionDocument, type SessionQuery } from './generated/session';

/** The library's settings and who is signed in, kept current after every change. */
@Injectable({ providedIn: 'root' })
export class Session {
  private readonly api = inject(Api);
  private readonly state = signal<SessionQuery | undefined>(undefined);
  private loads = 0;

  readonly site = computed(() => this.state()?.site);
  readonly viewer = computed(() => this.state()?.viewer ?? null);

  constructor() {
    effect(() => {
      // A failure here is shown by the page's own queries, which fail with it.
      if (this.api.revision() > 0) untracked(() => this.load()).catch(() => undefined);
    });
  }

  async load(): Promise<void> {
    const load = ++this.loads;
    const state = await this.api.fetch(SessionDocument, {});
    if (load < this.loads && this.state()) return;
    // The viewer stays, so that their page is still there once they have signed in again.
    if (this.viewer() && !state.viewer) this.api.sessionEnded.next();
    else this.state.set(state);
  }

  /** Whether the library has the workflow, or any of them, switched on. True when none is named. */
  uses(workflow: string | string[] | undefined): boolean {
    return !workflow || [workflow].flat().some((name) => this.site()?.workflows.includes(name));
  }

  /** Whether the viewer holds the permission. None is needed when none is named. */
  may(permission: string | undefined): boolean {
    const held = this.viewer()?.permissions ?? [];
    return !permission || held.includes(permission) || held.includes('superlibrarian');
  }
}
