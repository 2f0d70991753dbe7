import { ChangeDetectionStrategy, Component, inject, input, signal } from '@angular/core';
import { Router, RouterLink } from '@angular/router';
import { Api, newIdempotencyKey, query } from '@carrel/web/start';
import { Block } from '../../content/block';
import { Errors } from '../../kit/errors';
import { pageTitle } from '../../kit/page-title';
import { State } from '../../kit/state';
import { Submission, submitted } from '../../kit/submission';
import { Toasts } from '../../kit/toasts';
import { Entry } from '../entry';
import { copyWords } from '../holds/copy-words';
import { CITATION, FORMATS } from './citation';
import { OwnArticleOfferDocument, OwnArticlePlaceDocument } from './generated/requests';
import { PickupField } from './pickup-field';

@Component({
  imports: [Block, Entry, Errors, PickupField, RouterLink, State],
  changeDetection: ChangeDetectionStrategy.OnPush,
  templateUrl: './article-page.html',
  styles: `
    h1 {
      outline: none;
    }
    .citation {
      display: grid;
      grid-template-columns: 1fr 1fr;
      align-items: end;
      gap: 12px;
    }
    .citation > :first-child {
      grid-column: 1 / -1;
    }
  `,
})
export default class ArticlePage {
  readonly id = input.required<string>();

  private readonly api = inject(Api);
  private readonly router = inject(Router);
  private readonly toasts = inject(Toasts);
  private readonly key = newIdempotencyKey();
  protected readonly citation = CITATION;
  protected readonly formats = FORMATS;
  protected readonly copyWords = copyWords;
  protected readonly none = $localize`There is no such title.`;
  protected readonly answer = query(OwnArticleOfferDocument, () => ({ id: this.id() }));
  protected readonly isAccepted = signal(false);
  protected readonly submission = new Submission();

  constructor() {
    pageTitle(() => $localize`Request an article`);
  }

  protected async place(event: Event): Promise<void> {
    const { copyId, wantsContents, ...wish } = submitted(event);
    const input = {
      ...wish,
      titleId: this.id(),
      copyId: copyId || null,
      wantsContents: Boolean(wantsContents),
      acceptsDisclaimer: this.isAccepted(),
    };
    const isPlaced = await this.submission.run(() =>
      this.api.mutate(OwnArticlePlaceDocument, { input, key: this.key }, { refresh: false }),
    );
    if (!isPlaced) return;
    await this.router.navigateByUrl('/account/articles', { replaceUrl: true });
    this.toasts.say($localize`Your request is sent.`);
  }
}
