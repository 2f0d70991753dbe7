import { ChangeDetectionStrategy, Component, inject } from '@angular/core';
import { Router } from '@angular/router';
import { Api, Session } from '@carrel/web/start';
import { Block } from '../../content/block';
import { Errors } from '../../kit/errors';
import { pageTitle } from '../../kit/page-title';
import { Submission, submitted } from '../../kit/submission';
import { Toasts } from '../../kit/toasts';
import { SuggestDocument } from './generated/suggestions';

@Component({
  imports: [Block, Errors],
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: { class: 'stack' },
  template: `
    <h1 i18n>Suggest a title</h1>
    @if (session.uses('suggestion')) {
      <form class="card stack" (submit)="send($event)">
        <opac-block location="OpacSuggestionInstructions">
          <p class="muted" i18n>
            Only the title is needed, but more helps us find the right one. We will write when we
            have decided.
          </p>
        </opac-block>
        <opac-errors [of]="submission" />
        @for (field of fields; track field.name) {
          <label class="field">
            <span>{{ field.label }}</span>
            <input
              autocomplete="off"
              [name]="field.name"
              [required]="field.name === 'title'"
              [maxLength]="field.length"
              [attr.aria-invalid]="!!submission.errorAt(field.name)"
            />
          </label>
        }
        <label class="field">
          <span i18n>Year</span>
          <input name="publicationYear" type="number" min="1" max="9999" />
        </label>
        <label class="field">
          <span i18n>Anything else?</span>
          <textarea name="note" rows="3" maxlength="2000"></textarea>
        </label>
        <button class="button primary" [attr.aria-disabled]="submission.isBusy()" i18n>Send</button>
      </form>
    } @else {
      <p class="message" i18n>
        The library does not take suggestions here. Please get in touch with it directly.
      </p>
    }
  `,
  styles: 'form { max-width: 36rem }',
})
export default class SuggestPage {
  private readonly api = inject(Api);
  private readonly router = inject(Router);
  private readonly toasts = inject(Toasts);

  protected readonly session = inject(Session);
  protected readonly submission = new Submission();
  protected readonly fields = [
    { name: 'title', label: $localize`Title`, length: 255 },
    { name: 'author', label: $localize`Author`, length: 255 },
    { name: 'isbn', label: $localize`ISBN`, length: 30 },
    { name: 'publisher', label: $localize`Publisher`, length: 255 },
  ];

  constructor() {
    pageTitle(() => $localize`Suggest a title`);
  }

  protected async send(event: Event): Promise<void> {
    const { title, author, isbn, publisher, publicationYear, note } = submitted(event);
    const input = {
      title,
      author,
      isbn,
      publisher,
      note,
      publicationYear: Number(publicationYear) || null,
    };
    if (!(await this.submission.run(() => this.api.mutate(SuggestDocument, { input })))) return;
    this.toasts.say($localize`Thank you. Your suggestion has gone to the library.`);
    await this.router.navigateByUrl('/account/suggestions');
  }
}
