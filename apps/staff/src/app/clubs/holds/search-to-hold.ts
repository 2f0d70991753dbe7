import { computed, inject, Injectable, signal } from '@angular/core';
import { Router } from '@angular/router';
import { Session } from '@carrel/web';
import { PLACE_HOLDS } from '../../circulation/permissions';
import { EDIT_CLUBS } from '../club-links';

interface ChosenClub {
  id: string;
  name: string;
}

const KEY = 'carrel.search-to-hold';

/** The club for which a title is being looked for. It is kept for as long as the tab is open. */
@Injectable({ providedIn: 'root' })
export class SearchToHold {
  private readonly session = inject(Session);
  private readonly router = inject(Router);
  private readonly chosen = signal<ChosenClub | null>(
    JSON.parse(sessionStorage.getItem(KEY) ?? 'null'),
  );

  readonly isAllowed = computed(
    () => this.session.may(EDIT_CLUBS) && this.session.may(PLACE_HOLDS),
  );
  readonly club = computed(() => (this.isAllowed() ? this.chosen() : null));

  start({ id, name }: ChosenClub): Promise<boolean> {
    this.chosen.set({ id, name });
    sessionStorage.setItem(KEY, JSON.stringify({ id, name }));
    return this.router.navigateByUrl('/catalog');
  }

  forget(): void {
    this.chosen.set(null);
    sessionStorage.removeItem(KEY);
  }
}
