import { ChangeDetectionStrategy, Component, inject, input, viewChild } from '@angular/core';
import { Api, type Outcome, query, Session } from '@carrel/web/start';
import bookmark from '@material-symbols/svg-400/rounded/bookmark.svg';
import { SignInFirst } from '../community/sign-in-first';
import { Errors } from '../kit/errors';
import { Icon } from '../kit/icon';
import { Sheet } from '../kit/sheet';
import { State } from '../kit/state';
import { Submission } from '../kit/submission';
import { Toasts } from '../kit/toasts';
import {
  OpacListAddDocument,
  OpacListCreateDocument,
  OpacOwnListsDocument,
} from './generated/saving';
import { ListForm, type ListValues } from './list-form';

/** Saves titles to one of the viewer's lists, or to a new one. Its content ends the button's name. */
@Component({
  selector: 'opac-save-button',
  imports: [Errors, Icon, ListForm, Sheet, SignInFirst, State],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <button class="button small" type="button" (click)="sheet.open()">
      <opac-icon [svg]="bookmark" /><span class="words" i18n>Save to list</span><ng-content />
    </button>
    <opac-sheet #sheet i18n-heading heading="Save to a list">
      @if (sheet.isOpen() && session.viewer()) {
        <opac-errors [of]="submission" />
        <opac-state [of]="lists">
          <div class="stack choices">
            @for (list of lists.data()?.titleLists?.nodes; track list.id) {
              <button class="button spread" type="button" (click)="add(list)">
                {{ list.name }} <span class="muted">{{ list.size }}</span>
              </button>
            }
          </div>
        </opac-state>
        <opac-list-form [save]="create" (saved)="finish($event)" />
      } @else if (sheet.isOpen()) {
        <opac-sign-in-first i18n>Sign in to keep lists</opac-sign-in-first>
      }
    </opac-sheet>
  `,
  styles: `
    :host {
      display: contents;
    }
    .choices {
      gap: 8px;
    }
    .choices .button {
      justify-content: space-between;
      text-align: start;
    }
  `,
})
export class SaveButton {
  readonly titleIds = input.required<string[]>();

  private readonly api = inject(Api);
  private readonly toasts = inject(Toasts);
  private readonly dialog = viewChild(Sheet);
  protected readonly session = inject(Session);
  protected readonly submission = new Submission();
  protected readonly bookmark = bookmark;
  protected readonly lists = query(OpacOwnListsDocument, () =>
    this.dialog()?.isOpen() && this.session.viewer() ? {} : undefined,
  );

  protected readonly create = (input: ListValues): Promise<Outcome> =>
    this.api.mutate(
      OpacListCreateDocument,
      { input, titleIds: this.titleIds() },
      { refresh: false },
    );

  protected async add(list: { id: string; name: string }): Promise<void> {
    const variables = { id: list.id, titleIds: this.titleIds() };
    if (
      await this.submission.run(() =>
        this.api.mutate(OpacListAddDocument, variables, { refresh: false }),
      )
    )
      this.finish(list);
  }

  protected finish({ name }: { name: string }): void {
    this.dialog()?.close();
    this.toasts.say($localize`Saved to “${name}”.`);
  }
}
