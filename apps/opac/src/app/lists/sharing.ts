import { ChangeDetectionStrategy, Component, inject, input } from '@angular/core';
import { Api, downloadLink, query, Session, type TitleSelection } from '@carrel/web/start';
import download from '@material-symbols/svg-400/rounded/download.svg';
import mail from '@material-symbols/svg-400/rounded/mail.svg';
import { SignInFirst } from '../community/sign-in-first';
import { Errors } from '../kit/errors';
import { Icon } from '../kit/icon';
import { Sheet } from '../kit/sheet';
import { State } from '../kit/state';
import { Submission, submitted } from '../kit/submission';
import { Toasts } from '../kit/toasts';
import { OpacDownloadFormatsDocument, OpacTitlesEmailDocument } from './generated/lists';

/** The Download and E-mail buttons of a cart or a list. */
@Component({
  selector: 'opac-sharing',
  imports: [Errors, Icon, Sheet, SignInFirst, State],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <button class="button small" type="button" (click)="files.open()">
      <opac-icon [svg]="icons.download" /><span i18n>Download</span>
    </button>
    <button class="button small" type="button" (click)="letter.open()">
      <opac-icon [svg]="icons.mail" /><span i18n>E-mail</span>
    </button>
    <opac-sheet #files i18n-heading heading="Download">
      @if (files.isOpen()) {
        <opac-state [of]="formats">
          <div class="stack">
            @for (format of formats.data()?.titleDownloadFormats; track format.code) {
              <a class="button" download [href]="linkTo(format.code)" (click)="files.close()">{{
                format.name
              }}</a>
              @if (format.description) {
                <p class="muted small">{{ format.description }}</p>
              }
            }
          </div>
        </opac-state>
      }
    </opac-sheet>
    <opac-sheet #letter i18n-heading heading="Send by e-mail">
      @if (letter.isOpen() && session.viewer()) {
        <form class="stack" (submit)="send($event, letter)">
          <opac-errors [of]="submission" />
          <label class="field">
            <span i18n>To</span>
            <input name="address" type="email" required autocomplete="email" />
          </label>
          <label class="field">
            <span i18n>A note, if you like</span>
            <textarea name="comment" rows="3" maxlength="500"></textarea>
          </label>
          <p class="muted small" i18n>It is sent in your name, and the library keeps a copy.</p>
          <button class="button primary" [attr.aria-disabled]="submission.isBusy()" i18n>
            Send
          </button>
        </form>
      } @else if (letter.isOpen()) {
        <opac-sign-in-first i18n>Sign in to send titles by e-mail</opac-sign-in-first>
      }
    </opac-sheet>
  `,
  styles: ':host { display: contents }',
})
export class Sharing {
  readonly selection = input.required<TitleSelection>();

  private readonly api = inject(Api);
  private readonly toasts = inject(Toasts);
  protected readonly session = inject(Session);
  protected readonly submission = new Submission();
  protected readonly icons = { download, mail };
  protected readonly formats = query(OpacDownloadFormatsDocument);

  protected linkTo(format: string): string {
    return downloadLink('titles', this.selection(), format);
  }

  protected async send(event: Event, sheet: Sheet): Promise<void> {
    const { address, comment } = submitted(event);
    const variables = { selection: this.selection(), input: { address, comment } };
    if (
      !(await this.submission.run(() =>
        this.api.mutate(OpacTitlesEmailDocument, variables, { refresh: false }),
      ))
    )
      return;
    sheet.close();
    this.toasts.say($localize`It is on its way to ${address}.`);
  }
}
