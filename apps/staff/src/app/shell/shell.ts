import {
  afterNextRender,
  ChangeDetectionStrategy,
  Component,
  computed,
  type ElementRef,
  inject,
  Injector,
  signal,
  viewChild,
} from '@angular/core';
import { takeUntilDestroyed, toSignal } from '@angular/core/rxjs-interop';
import { MatIconButton } from '@angular/material/button';
import { MatDialog } from '@angular/material/dialog';
import { NavigationEnd, Router, RouterLink, RouterOutlet } from '@angular/router';
import { Api, Icon, Session, Trail } from '@carrel/web';
import { distinctUntilChanged, filter, map, skip } from 'rxjs';
import { SignInAgain } from '../access/sign-in-again';
import { DeskShortcuts } from '../circulation/desk-shortcuts';
import { Block } from '../content/publishing/reading/block';
import { Navigation } from '../navigation/navigation';
import { LibraryMenu } from './library-menu';
import { QuickSearch } from './quick-search';
import { UserMenu } from './user-menu';

@Component({
  imports: [
    Block,
    DeskShortcuts,
    Icon,
    LibraryMenu,
    MatIconButton,
    QuickSearch,
    RouterLink,
    RouterOutlet,
    UserMenu,
  ],
  changeDetection: ChangeDetectionStrategy.OnPush,
  templateUrl: './shell.html',
  styleUrl: './shell.scss',
})
export default class Shell {
  protected readonly session = inject(Session);
  protected readonly navigation = inject(Navigation);
  protected readonly isMenuOpen = signal(false);
  private readonly main = viewChild.required<ElementRef<HTMLElement>>('main');
  private readonly trail = inject(Trail);
  private readonly paths = inject(Router).events.pipe(
    filter((event) => event instanceof NavigationEnd),
    // A table that writes its state to the URL has not left the page.
    map(({ urlAfterRedirects }) => urlAfterRedirects.split(/[?#]/)[0]),
    distinctUntilChanged(),
  );
  private readonly path = toSignal(this.paths, { initialValue: '' });

  /** The side bar's link to mark: where the breadcrumbs start, or else where the address does. */
  protected readonly section = computed(() => {
    const links = this.navigation.in('main').map(({ link }) => link);
    const starts = [this.trail.crumbs().at(0)?.link, this.path().split('/', 2).join('/')];
    return starts.find((start) => start && links.includes(start));
  });

  constructor() {
    const [dialog, injector] = [inject(MatDialog), inject(Injector)];
    inject(Api)
      .sessionEnded.pipe(takeUntilDestroyed())
      .subscribe(() => SignInAgain.open(dialog));
    this.paths
      .pipe(
        // On the first page, Tab starts from the top, at the skip link.
        skip(1),
        takeUntilDestroyed(),
      )
      .subscribe(() => afterNextRender(() => this.focusPage(), { injector }));
  }

  protected focusPage(): void {
    const main = this.main().nativeElement;
    window.scrollTo(0, 0);
    const start = main.querySelector<HTMLElement>('ui-scan-box input') ?? main.querySelector('h1');
    (start ?? main).focus({ preventScroll: true });
  }
}
