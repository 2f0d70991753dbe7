import { ChangeDetectionStrategy, Component, computed, inject, input, signal } from '@angular/core';
import { Router, RouterLink } from '@angular/router';
import { Api } from '@carrel/web/start';
import { Errors } from '../kit/errors';
import { pageTitle } from '../kit/page-title';
import { Submission, submitted } from '../kit/submission';
import { OpacProblemReportDocument } from './generated/pages';
import { CommunitySettings } from './settings';

@Component({
  imports: [Errors, RouterLink],
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: { class: 'narrow stack' },
  template: `
    <h1 i18n>Report a problem</h1>
    @if (settings()?.takesProblemReports === false) {
      <p class="message" i18n>
        The library does not take reports here. Please get in touch with it directly.
      </p>
    } @else if (isSent()) {
      <p class="message good" role="alert" i18n>Thank you. Your report has gone to your library.</p>
      <a [routerLink]="back()" i18n>Back to where you were</a>
    } @else {
      <form class="card stack" (submit)="send($event)">
        <p class="muted" i18n>
          Tell us what went wrong on this site. Your library will see your name, and which page you
          came from.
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
          <span i18n>What happened?</span>
          <textarea
            name="message"
            rows="6"
            required
            maxlength="4000"
            [attr.aria-invalid]="!!submission.errorAt('message')"
          ></textarea>
        </label>
        <button class="button primary" [attr.aria-disabled]="submission.isBusy()" i18n>Send</button>
      </form>
    }
  `,
})
export default class ProblemPage {
  /** The path of the page with the problem. */
  readonly from = input<string>();

  private readonly api = inject(Api);
  private readonly router = inject(Router);
  protected readonly settings = inject(CommunitySettings).current;
  protected readonly submission = new Submission();
  protected readonly isSent = signal(false);
  protected readonly back = computed(() => this.router.parseUrl(this.from() ?? '/'));

  constructor() {
    pageTitle(() => $localize`Report a problem`);
  }

  protected async send(event: Event): Promise<void> {
    const { subject, message } = submitted(event);
    const input = { subject, message, page: this.from() };
    this.isSent.set(
      await this.submission.run(() => this.api.mutate(OpacProblemReportDocument, { input })),
    );
  }
}
