import { ChangeDetectionStrategy, Component, computed, inject, input } from '@angular/core';
import { MatButton } from '@angular/material/button';
import { Router } from '@angular/router';
import { Api, Dialogs, Icon, PageHeader, PageState, query, Toasts } from '@carrel/web';
import { CATALOG_CRUMBS } from '../../../catalog/catalog-links';
import { LIST_FIELDS, LISTS_LINK, type ListValues } from './collecting';
import {
  TitleListDeleteDocument,
  TitleListRemoveDocument,
  TitleListUpdateDocument,
  ViewedTitleListDocument,
} from './generated/lists';
import { SelectedRecords } from './selected-records';
import { Sharing } from './sharing';

@Component({
  imports: [Icon, MatButton, PageHeader, PageState, SelectedRecords, Sharing],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <ui-page-header [heading]="heading()" [description]="description()" [crumbs]="crumbs">
      @if (list()?.canDelete) {
        <button matButton (click)="delete()">
          <ui-icon name="bin" /><ng-container i18n>Delete</ng-container>
        </button>
      }
      @if (list()?.canChange) {
        <button matButton (click)="edit()">
          <ui-icon name="edit" /><ng-container i18n>Edit</ng-container>
        </button>
      }
      @if (list()) {
        <staff-title-sharing [selection]="{ listId: id() }" />
      }
    </ui-page-header>
    <ui-page-state [of]="answer" [empty]="!list() && noSuchList">
      @if (list(); as list) {
        <staff-selected-records
          [selection]="{ listId: list.id }"
          [remove]="list.canChange ? remove : null"
        />
      }
    </ui-page-state>
  `,
})
export default class ListPage {
  readonly id = input.required<string>();

  private readonly api = inject(Api);
  private readonly dialogs = inject(Dialogs);
  private readonly toasts = inject(Toasts);
  private readonly router = inject(Router);

  protected readonly crumbs = [...CATALOG_CRUMBS, { label: $localize`Lists`, link: LISTS_LINK }];
  protected readonly noSuchList = $localize`There is no such list, or it is someone's private one.`;
  protected readonly answer = query(ViewedTitleListDocument, () => ({ id: this.id() }));
  protected readonly list = computed(() => this.answer.data()?.titleList ?? undefined);
  protected readonly heading = computed(() => this.list()?.name ?? $localize`List`);
  protected readonly description = computed(
    () =>
      this.list() &&
      (this.list()?.isPublic
        ? $localize`Anyone can see it in the public catalogue.`
        : $localize`Only you can see it.`),
  );

  protected readonly remove = async (titleIds: string[]): Promise<boolean> =>
    this.toasts.report(
      await this.api.mutate(TitleListRemoveDocument, { id: this.id(), titleIds }),
      $localize`Taken off the list.`,
    );

  protected edit(): Promise<boolean> {
    return this.dialogs.form<ListValues>({
      title: $localize`Edit the list`,
      fields: LIST_FIELDS,
      initial: this.list(),
      save: (input) => this.api.mutate(TitleListUpdateDocument, { id: this.id(), input }),
    });
  }

  protected async delete(): Promise<void> {
    const isDeleted = await this.dialogs.confirm({
      title: $localize`Delete this list?`,
      message: $localize`This can't be undone. Its records stay in the catalogue.`,
      action: $localize`Delete`,
      isDestructive: true,
      run: () => this.api.mutate(TitleListDeleteDocument, { id: this.id() }, { refresh: false }),
    });
    if (isDeleted) await this.router.navigateByUrl(LISTS_LINK);
  }
}
