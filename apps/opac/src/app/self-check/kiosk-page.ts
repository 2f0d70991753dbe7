import {
  ChangeDetectionStrategy,
  Component,
  computed,
  DestroyRef,
  inject,
  input,
} from '@angular/core';
import { RouterLink } from '@angular/router';
import { query, Session } from '@carrel/web/start';
import { Block } from '../content/block';
import { pageTitle } from '../kit/page-title';
import { Sheet } from '../kit/sheet';
import { State } from '../kit/state';
import { SignInForm } from '../sign-in/sign-in-form';
import { SignOutButton } from '../sign-in/sign-out-button';
import { KioskInSettingsDocument, KioskOutSettingsDocument } from './generated/self-check';
import { KIOSKS } from './kiosks';
import { SelfCheckIn } from './self-check-in';
import { SelfCheckOut } from './self-check-out';

/** Asking for the settings keeps the kiosk's own account signed in through a quiet hour. */
const KEEP_ALIVE_MS = 60_000;

/** The frame of both kiosks. It stands in place of the catalogue's, so that it leads nowhere else. */
@Component({
  imports: [Block, RouterLink, SelfCheckIn, SelfCheckOut, Sheet, SignInForm, SignOutButton, State],
  changeDetection: ChangeDetectionStrategy.OnPush,
  templateUrl: './kiosk-page.html',
  styles: `
    :host {
      display: block;
      font-size: 1.125rem;
    }
    header {
      background: var(--masthead);
      color: #fff;
    }
    .page {
      max-width: 760px;
    }
    header .page {
      padding-block: 16px;
    }
    @media print {
      header {
        background: none;
        color: inherit;
      }
    }
  `,
})
export default class KioskPage {
  readonly way = input.required<'out' | 'in'>();

  protected readonly session = inject(Session);
  protected readonly kiosks = KIOSKS;
  protected readonly kiosk = computed(() => KIOSKS[this.way()]);
  protected readonly heading = computed(() =>
    this.way() === 'out' ? $localize`Self check-out` : $localize`Self check-in`,
  );

  private readonly ofOut = query(KioskOutSettingsDocument, () => this.askedAt('out'));
  private readonly ofIn = query(KioskInSettingsDocument, () => this.askedAt('in'));
  protected readonly answer = computed(() => (this.way() === 'out' ? this.ofOut : this.ofIn));

  constructor() {
    pageTitle(this.heading);
    // A member of staff who tries the page is signed out in the usual time.
    const timer = setInterval(
      () => this.session.may('catalogue') || this.answer().reload(),
      KEEP_ALIVE_MS,
    );
    inject(DestroyRef).onDestroy(() => clearInterval(timer));
  }

  protected works(way: 'out' | 'in'): boolean {
    return this.session.uses(KIOSKS[way].workflow) && this.session.may(KIOSKS[way].permission);
  }

  private askedAt(way: 'out' | 'in'): Record<string, never> | undefined {
    return this.way() === way && this.works(way) ? {} : undefined;
  }
}
