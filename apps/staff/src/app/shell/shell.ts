import {
  afterNextRender,
  ChangeDetectionStrategy,
  Component,
  type ElementRef,
  inject,
  Injector,
  signal,
  viewChild,
} from '@angular/core';
import { takeUntilDestroyed } from '@angular/core/rxjs-interop';
import { MatIconButton } from '@angular/material/button';
import { MatDialog } from '@angular/material/dialog';
import { NavigationEnd, Router, RouterLink, RouterLinkActive, RouterOutlet } from '@angular/router';
import { Api, Icon, Session } from '@carrel/web';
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
    RouterLinkActive,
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

  constructor() {
    const [dialog, injector] = [inject(MatDialog), inject(Injector)];
    inject(Api)
      .sessionEnded.pipe(takeUntilDestroyed())
      .subscribe(() => SignInAgain.open(dialog));
    inject(Router)
      .events.pipe(
        filter((event) => event instanceof NavigationEnd),
        // A table that writes its state to the URL has not left the page.
        map(({ urlAfterRedirects }) => urlAfterRedirects.split(/[?#]/)[0]),
        distinctUntilChanged(),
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
