import {
  afterRenderEffect,
  ChangeDetectionStrategy,
  Component,
  computed,
  inject,
  signal,
} from '@angular/core';
import { RouterLink, RouterLinkActive, RouterOutlet } from '@angular/router';
import { Session } from '@carrel/web/start';
import { CommunitySettings } from '../community/settings';
import { Block } from '../content/block';
import { AccountOptions } from './options';

/** The menu beside the account's pages. On a phone it is a strip above them, which unfolds to show it all. */
@Component({
  imports: [Block, RouterLink, RouterLinkActive, RouterOutlet],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <div class="block above"><opac-block location="OpacNav" /></div>
    <nav aria-label="Your account" i18n-aria-label [class.unfolded]="isUnfolded()">
      <button
        type="button"
        class="button"
        [attr.aria-expanded]="isUnfolded()"
        (click)="isUnfolded.set(!isUnfolded())"
        i18n
      >
        Menu
      </button>
      <div class="sections">
        @for (section of sections(); track section.path) {
          <a
            #anchor
            routerLinkActive
            ariaCurrentWhenActive="page"
            [routerLink]="section.path"
            [routerLinkActiveOptions]="section.path === '/account' ? exactPath : { exact: false }"
            (click)="isUnfolded.set(false)"
            (isActiveChange)="$event && current.set(anchor)"
            >{{ section.label }}</a
          >
        }
      </div>
    </nav>
    <div class="body"><router-outlet /></div>
    <div class="block below"><opac-block location="OpacNavBottom" /></div>
  `,
  styleUrl: './account-layout.scss',
})
export default class AccountLayout {
  private readonly session = inject(Session);
  private readonly options = inject(AccountOptions).current;
  private readonly community = inject(CommunitySettings).current;

  protected readonly exactPath = {
    paths: 'exact',
    queryParams: 'ignored',
    matrixParams: 'ignored',
    fragment: 'ignored',
  } as const;

  protected readonly sections = computed(() => {
    const { showsCard, showsHistory, mayChoosePrivacy } = this.options() ?? {};
    return [
      { path: '/account', label: $localize`Summary` },
      { path: '/account/loans', label: $localize`Loans` },
      { path: '/account/holds', label: $localize`Holds` },
      ...(this.session.uses('UseRecalls')
        ? [{ path: '/account/recalls', label: $localize`Recalls` }]
        : []),
      ...(this.session.uses('ArticleRequests')
        ? [{ path: '/account/articles', label: $localize`Article requests` }]
        : []),
      ...(showsCard ? [{ path: '/account/card', label: $localize`Card` }] : []),
      { path: '/account/charges', label: $localize`Charges` },
      { path: '/account/clubs', label: $localize`Clubs` },
      ...(this.session.uses('suggestion')
        ? [{ path: '/account/suggestions', label: $localize`Suggestions` }]
        : []),
      ...(showsHistory || mayChoosePrivacy
        ? [{ path: '/account/history', label: $localize`History` }]
        : []),
      { path: '/account/messages', label: $localize`Messages` },
      { path: '/account/details', label: $localize`Details and password` },
      ...(this.session.uses('useDischarge')
        ? [{ path: '/account/discharge', label: $localize`Discharge` }]
        : []),
      { path: '/lists', label: $localize`Your lists` },
      ...(this.community()?.takesTags ? [{ path: '/tags', label: $localize`Your tags` }] : []),
    ];
  });

  protected readonly isUnfolded = signal(false);
  protected readonly current = signal<HTMLElement | null>(null);

  constructor() {
    afterRenderEffect(() => {
      // Sections that arrive with the options push the current one along, and so does folding.
      this.sections();
      this.isUnfolded();
      const anchor = this.current();
      if (anchor) reveal(anchor);
    });
  }
}

function reveal({ parentElement: strip, offsetLeft, offsetWidth }: HTMLElement): void {
  strip?.scrollTo({ left: offsetLeft - (strip.clientWidth - offsetWidth) / 2 });
}
