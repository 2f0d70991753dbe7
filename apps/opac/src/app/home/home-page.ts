import { ChangeDetectionStrategy, Component, inject } from '@angular/core';
import { RouterLink } from '@angular/router';
import { query, Session } from '@carrel/web/start';
import { Block } from '../content/block';
import { News } from '../content/news';
import { Quote } from '../content/quote';
import { Cover } from '../kit/cover';
import { pageTitle } from '../kit/page-title';
import { State } from '../kit/state';
import { SignInForm } from '../sign-in/sign-in-form';
import { OpacHomeDocument } from './generated/home';

@Component({
  selector: 'opac-home-page',
  imports: [Block, Cover, News, Quote, RouterLink, SignInForm, State],
  changeDetection: ChangeDetectionStrategy.OnPush,
  templateUrl: './home-page.html',
  styleUrl: './home-page.scss',
})
export class HomePage {
  protected readonly viewer = inject(Session).viewer;
  protected readonly home = query(OpacHomeDocument);
  protected readonly nothingYet = $localize`The catalogue has no titles yet.`;

  constructor() {
    pageTitle(() => null);
  }
}
