import { ChangeDetectionStrategy, Component, computed, inject, input } from '@angular/core';
import { Router, RouterLink } from '@angular/router';
import { Api, type Outcome, query } from '@carrel/web/start';
import { Errors } from '../kit/errors';
import { pageTitle } from '../kit/page-title';
import { Sheet } from '../kit/sheet';
import { State } from '../kit/state';
import { Submission } from '../kit/submission';
import { Toasts } from '../kit/toasts';
import {
  OpacListDeleteDocument,
  OpacListDocument,
  OpacListRemoveDocument,
  OpacListUpdateDocument,
} from './generated/lists';
import { ListForm, type ListValues } from './list-form';
import { SelectedTitles } from './selected-titles';

@Component({
  imports: [Errors, ListForm, RouterLink, SelectedTitles, Sheet, State],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <opac-state [of]="answer">
      <div class="stack">
        <a routerLink="/lists" i18n>All lists</a>
        @if (list(); as list) {
          <div class="row">
            <h1>{{ list.name }}</h1>
            @if (list.isPublic) {
              <span class="chip good" i18n>Public</span>
            } @else {
              <span class="chip" i18n>Private</span>
            }
          </div>
          <opac-errors [of]="removal" />
          <opac-selected-titles
            [selection]="{ listId: list.id }"
            [page]="page()"
            [canRemove]="list.isOwn"
            (removed)="remove($event)"
          >
            @if (list.isOwn) {
              <button class="button small" type="button" (click)="editing.open()" i18n>Edit</button>
              <button class="button small plain" type="button" (click)="deleting.open()" i18n>
                Delete
              </button>
            }
          </opac-selected-titles>
          <opac-sheet #editing i18n-heading heading="Edit the list">
            @if (editing.isOpen()) {
              <opac-list-form [initial]="list" [save]="update" (saved)="editing.close()" />
            }
          </opac-sheet>
          <opac-sheet #deleting i18n-heading heading="Delete this list?">
            @if (deleting.isOpen()) {
              <opac-errors [of]="deletion" />
              <p i18n>This can't be undone.</p>
              <button class="button primary" type="button" (click)="delete()" i18n>
                Delete it
              </button>
            }
          </opac-sheet>
        } @else {
          <h1 i18n>There is no such list</h1>
          <p i18n>It may have been deleted, or it may be private. If it is yours, sign in.</p>
        }
      </div>
    </opac-state>
  `,
})
export default class ListPage {
  readonly id = input.required<string>();
  readonly page = input<string>();

  private readonly api = inject(Api);
  private readonly router = inject(Router);
  private readonly toasts = inject(Toasts);
  protected readonly removal = new Submission();
  protected readonly deletion = new Submission();
  protected readonly answer = query(OpacListDocument, () => ({ id: this.id() }));
  protected readonly list = computed(() => this.answer.data()?.titleList);

  protected readonly update = (input: ListValues): Promise<Outcome> =>
    this.api.mutate(OpacListUpdateDocument, { id: this.id(), input });

  constructor() {
    pageTitle(() => this.list()?.name ?? $localize`List`);
  }

  protected async remove(titleId: string): Promise<void> {
    const variables = { id: this.id(), titleIds: [titleId] };
    if (await this.removal.run(() => this.api.mutate(OpacListRemoveDocument, variables)))
      this.toasts.say($localize`Taken off the list.`);
  }

  protected async delete(): Promise<void> {
    const variables = { id: this.id() };
    if (
      !(await this.deletion.run(() =>
        this.api.mutate(OpacListDeleteDocument, variables, { refresh: false }),
      ))
    )
      return;
    await this.router.navigateByUrl('/lists');
    this.toasts.say($localize`The list was deleted.`);
  }
}
