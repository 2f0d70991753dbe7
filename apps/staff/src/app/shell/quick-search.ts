import {
  ChangeDetectionStrategy,
  Component,
  computed,
  inject,
  signal,
  viewChild,
} from '@angular/core';
import { Router } from '@angular/router';
import { Api, type Failure, query, Session, Toasts } from '@carrel/web';
import { SEE_PATRONS } from '../circulation/permissions';
import { waitingCounts } from '../content/community/waiting';
import type { Destination } from '../navigation/destination';
import { NamedThingsDocument } from '../navigation/generated/named-things';
import { isCalled, kohaNameIn, matching } from '../navigation/matching';
import { namedThings, thingsToAsk } from '../navigation/named-things';
import { Navigation } from '../navigation/navigation';
import { PatronSuggestionsDocument } from '../patrons/search/generated/patron-search';
import { type Offer, PatronPicker } from '../patrons/search/patron-picker';

/** Few enough to leave patrons in sight. */
const DESTINATIONS_SHOWN = 5;
const THINGS_SHOWN = 4;

/** The box at the top of every page. It finds tools, patrons and settings, and leads on to the catalogue. */
@Component({
  selector: 'staff-quick-search',
  imports: [PatronPicker],
  changeDetection: ChangeDetectionStrategy.OnPush,
  // By the key's code, since on a Mac Alt+Q types another letter.
  host: { role: 'search', '(document:keydown.code.alt.keyq)': 'focus($event)' },
  template: `
    <staff-patron-picker
      shortcut="Alt+Q"
      [label]="label()"
      [findsPatrons]="findsPatrons()"
      [before]="destinationOffers()"
      [after]="thingOffers().concat(catalogueOffers())"
      [(text)]="text"
      (picked)="router.navigate(['/patrons', $event.id])"
      (searched)="follow($event)"
    >
      <kbd aria-hidden="true">Alt+Q</kbd>
    </staff-patron-picker>
  `,
  styles: `
    kbd {
      position: absolute;
      inset-inline-end: 8px;
      padding: 0 6px;
      border: 1px solid var(--line);
      border-radius: 5px;
      font: inherit;
      font-size: 0.75rem;
      pointer-events: none;
    }
    :host(:focus-within) kbd {
      display: none;
    }
    @media (max-width: 719px) {
      kbd {
        display: none;
      }
    }
  `,
})
export class QuickSearch {
  protected readonly router = inject(Router);
  private readonly api = inject(Api);
  private readonly navigation = inject(Navigation);
  private readonly session = inject(Session);
  private readonly toasts = inject(Toasts);
  private readonly picker = viewChild.required(PatronPicker);

  protected readonly text = signal('');
  protected readonly findsPatrons = computed(() => this.session.may(SEE_PATRONS));
  protected readonly label = computed(() =>
    this.findsPatrons()
      ? $localize`Find a patron, tool or title, or scan a card`
      : $localize`Find a tool or title`,
  );

  private readonly named = computed(() => this.navigation.find(this.text()));
  private readonly waiting = waitingCounts(() => this.named().length > 0);
  private readonly destinations = computed(() =>
    // The server gives no count for a tool that is switched off.
    this.named()
      .filter(({ link }) => this.waiting()[link] !== null)
      .slice(0, DESTINATIONS_SHOWN),
  );

  protected readonly destinationOffers = computed<Offer[]>(() =>
    this.destinations().map((destination) => ({
      label: destination.label,
      icon: destination.icon,
      hint: kohaNameIn(destination, this.text()) ?? destination.group,
      take: () => this.open(destination),
    })),
  );
  private readonly things = query(NamedThingsDocument, () =>
    thingsToAsk(this.navigation, this.text()),
  );
  protected readonly thingOffers = computed<Offer[]>(() =>
    matching(namedThings(this.things.data() ?? {}), this.text())
      .slice(0, THINGS_SHOWN)
      .map((thing) => ({
        label: thing.label,
        icon: thing.icon,
        hint: thing.group,
        take: () => this.open(thing),
      })),
  );
  protected readonly catalogueOffers = computed<Offer[]>(() => {
    const text = this.text();
    const label = $localize`Search the catalogue for “${text}”`;
    return text ? [{ label, icon: 'search', take: () => this.list('/catalog', text) }] : [];
  });

  protected focus(event: Event): void {
    event.preventDefault();
    this.picker().focus();
  }

  /** Enter on text that is no card number. A patron's name goes before a tool's. */
  protected async follow(search: string): Promise<void> {
    // A download starts only when it is chosen.
    const tool = this.destinations().find(({ isDownload }) => !isDownload);
    try {
      const page = tool ?? (await this.thingCalled(search));
      const opensPage = page && !(await this.namesPatron(search));
      if (search !== this.text()) return;
      this.picker().clear();
      if (opensPage) this.open(page);
      else this.list(this.findsPatrons() ? '/patrons' : '/catalog', search);
    } catch (failure) {
      this.toasts.failed((failure as Failure).message);
    }
  }

  private async thingCalled(name: string): Promise<Destination | undefined> {
    const kinds = thingsToAsk(this.navigation, name);
    if (!kinds) return undefined;
    const things = this.things.data() ?? (await this.api.fetch(NamedThingsDocument, kinds));
    return namedThings(things).find((thing) => isCalled(thing, name));
  }

  private async namesPatron(search: string): Promise<boolean> {
    if (!this.findsPatrons()) return false;
    const { patrons } = await this.api.fetch(PatronSuggestionsDocument, { search });
    return patrons.nodes.length > 0;
  }

  private open({ link, isDownload }: Destination): void {
    if (!isDownload) void this.router.navigateByUrl(link);
    else Object.assign(document.createElement('a'), { href: link, download: '' }).click();
  }

  private list(path: string, search: string): void {
    void this.router.navigate([path], { queryParams: { q: search } });
  }
}
