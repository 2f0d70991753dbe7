import {
  ChangeDetectionStrategy,
  Component,
  computed,
  type ElementRef,
  inject,
  signal,
  viewChild,
} from '@angular/core';
import {
  NavigationEnd,
  NavigationError,
  Router,
  RouterLink,
  RouterLinkActive,
  RouterOutlet,
} from '@angular/router';
import { Session } from '@carrel/web/start';
import home from '@material-symbols/svg-400/rounded/home.svg';
import lists from '@material-symbols/svg-400/rounded/bookmarks.svg';
import libraries from '@material-symbols/svg-400/rounded/location_on.svg';
import person from '@material-symbols/svg-400/rounded/person.svg';
import { CommunityLinks } from '../community/community-links';
import { Block } from '../content/block';
import { Icon } from '../kit/icon';
import { Toasts } from '../kit/toasts';
import { CartLink } from '../lists/cart-link';
import { SearchBox } from './search-box';

@Component({
  selector: 'opac-shell',
  imports: [
    Block,
    CartLink,
    CommunityLinks,
    Icon,
    RouterLink,
    RouterLinkActive,
    RouterOutlet,
    SearchBox,
  ],
  changeDetection: ChangeDetectionStrategy.OnPush,
  templateUrl: './shell.html',
})
export class Shell {
  protected readonly session = inject(Session);
  protected readonly toasts = inject(Toasts);
  private readonly router = inject(Router);
  private readonly main = viewChild.required<ElementRef<HTMLElement>>('main');

  protected readonly icons = { home, lists, libraries, person };
  private readonly path = signal(location.pathname);
  protected readonly isHome = computed(() => this.path() === '/');
  /** A page that could not be opened: the server is away, or was upgraded and has other files. */
  protected readonly failedAddress = signal<string | null>(null);

  constructor() {
    this.router.events.subscribe((event) => {
      if (event instanceof NavigationError) this.failedAddress.set(event.url);
      if (event instanceof NavigationEnd) this.arrive(event.urlAfterRedirects.split(/[?#]/)[0]);
    });
  }

  protected skipToPage(): void {
    this.main().nativeElement.focus();
  }

  private arrive(path: string): void {
    this.failedAddress.set(null);
    if (path === this.path()) return;
    this.path.set(path);
    // As after a page load, a screen reader goes on from the new page and not from the old link.
    this.main().nativeElement.focus({ preventScroll: true });
  }
}
