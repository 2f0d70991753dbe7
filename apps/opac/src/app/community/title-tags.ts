import { ChangeDetectionStrategy, Component, inject, input } from '@angular/core';
import { RouterLink } from '@angular/router';
import { Api, query, Session } from '@carrel/web/start';
import { Errors } from '../kit/errors';
import { State } from '../kit/state';
import { Submission, submitted } from '../kit/submission';
import { Toasts } from '../kit/toasts';
import { OpacTagsAddDocument, OpacTitleTagsDocument } from './generated/community';
import { OwnTag } from './own-tag';
import { SignInFirst } from './sign-in-first';

@Component({
  selector: 'opac-title-tags',
  imports: [Errors, OwnTag, RouterLink, SignInFirst, State],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <section class="card stack" aria-labelledby="title-tags">
      <h2 id="title-tags" i18n>Tags</h2>
      <opac-state [of]="answer">
        <div class="stack">
          <div class="row">
            @for (tag of answer.data()?.titleTags; track tag.term) {
              <a
                class="button small chosen"
                routerLink="/tags/titles"
                [queryParams]="{ tag: tag.term }"
              >
                {{ tag.term }} <span class="muted">{{ tag.weight }}</span>
              </a>
            } @empty {
              <p class="muted" i18n>This title has no tags yet.</p>
            }
          </div>
          @let own = answer.data()?.viewerTags?.nodes ?? [];
          @if (own.length > 0) {
            <h3 i18n>Your tags</h3>
            <div class="row">
              @for (tag of own; track tag.id) {
                <opac-own-tag [of]="tag" />
              }
            </div>
          }
        </div>
      </opac-state>
      @if (session.viewer()) {
        <form class="row" (submit)="add($event)">
          <label class="field">
            <span i18n>New tags, parted by commas</span>
            <input name="text" required maxlength="500" autocomplete="off" autocapitalize="none" />
          </label>
          <button class="button" [attr.aria-disabled]="submission.isBusy()" i18n>Add</button>
        </form>
        <opac-errors [of]="submission" />
      } @else {
        <opac-sign-in-first i18n>Sign in to add tags</opac-sign-in-first>
      }
    </section>
  `,
  styles: `
    form {
      flex-wrap: nowrap;
      align-items: end;
      max-width: 520px;
    }
    label {
      flex: 1;
    }
    form button {
      flex: none;
    }
  `,
})
export class TitleTags {
  readonly titleId = input.required<string>();

  private readonly api = inject(Api);
  private readonly toasts = inject(Toasts);
  protected readonly session = inject(Session);
  protected readonly submission = new Submission();
  protected readonly answer = query(OpacTitleTagsDocument, () => ({
    titleId: this.titleId(),
    isSignedIn: this.session.viewer() !== null,
  }));

  protected async add(event: Event): Promise<void> {
    const form = event.target as HTMLFormElement;
    const variables = { titleId: this.titleId(), text: submitted(event)['text'] };
    if (!(await this.submission.run(() => this.api.mutate(OpacTagsAddDocument, variables)))) return;
    form.reset();
    this.toasts.say($localize`Your tags were added.`);
  }
}
