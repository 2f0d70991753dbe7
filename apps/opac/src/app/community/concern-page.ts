import { ChangeDetectionStrategy, Component, inject, input, signal } from '@angular/core';
import { RouterLink } from '@angular/router';
import { Api, query, RichText, Session } from '@carrel/web/start';
import { LANGUAGES } from '../content/languages';
import { Errors } from '../kit/errors';
import { pageTitle } from '../kit/page-title';
import { State } from '../kit/state';
import { Submission, submitted } from '../kit/submission';
import { OpacConcernCreateDocument, OpacConcernFormDocument } from './generated/concern';

@Component({
  imports: [Errors, RichText, RouterLink, State],
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: { class: 'narrow stack' },
  template: `
    @let data = answer.data();
    <h1 i18n>Report a concern</h1>
    <opac-state [of]="answer" [empty]="!data?.title && noSuchTitle">
      @if (data?.title; as title) {
        <div class="stack">
          @if (!session.uses('OpacCatalogConcerns')) {
            <p class="message" i18n>
              The library does not take concerns here. Please get in touch with it directly.
            </p>
          } @else if (isSent()) {
            <p class="message good" role="alert" i18n>
              Thank you. Your concern has gone to the library.
            </p>
          } @else {
            <form class="card stack" (submit)="send($event)">
              <p class="muted" i18n>
                Tell us what is wrong in our record of <cite>{{ title.title }}</cite>. The library
                will see your name.
              </p>
              <opac-errors [of]="submission" />
              <label class="field">
                <span i18n>Subject</span>
                <input
                  name="subject"
                  required
                  maxlength="100"
                  [attr.aria-invalid]="!!submission.errorAt('subject')"
                />
              </label>
              <label class="field">
                <span i18n>What is wrong?</span>
                <textarea
                  name="message"
                  rows="8"
                  required
                  maxlength="4000"
                  [value]="data?.catalogConcernForm?.template"
                  [attr.aria-invalid]="!!submission.errorAt('message')"
                ></textarea>
              </label>
              @if (data?.catalogConcernForm?.help; as help) {
                <ui-rich-text data-location="CatalogConcernHelp" [html]="help" />
              }
              <button class="button primary" [attr.aria-disabled]="submission.isBusy()" i18n>
                Send
              </button>
            </form>
          }
          <a [routerLink]="['/titles', title.id]" i18n>Back to {{ title.title }}</a>
        </div>
      }
    </opac-state>
  `,
})
export default class ConcernPage {
  /** The title's. */
  readonly id = input.required<string>();

  private readonly api = inject(Api);
  protected readonly session = inject(Session);
  protected readonly noSuchTitle = $localize`There is no such title.`;
  protected readonly submission = new Submission();
  protected readonly isSent = signal(false);
  protected readonly answer = query(OpacConcernFormDocument, () => ({
    titleId: this.id(),
    ...LANGUAGES,
  }));

  constructor() {
    pageTitle(() => $localize`Report a concern`);
  }

  protected async send(event: Event): Promise<void> {
    const { subject, message } = submitted(event);
    const variables = { titleId: this.id(), input: { subject, message } };
    this.isSent.set(
      await this.submission.run(() => this.api.mutate(OpacConcernCreateDocument, variables)),
    );
  }
}
