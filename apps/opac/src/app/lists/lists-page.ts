import { ChangeDetectionStrategy, Component, computed, inject, input } from '@angular/core';
import { Api, type Outcome, query, Session } from '@carrel/web/start';
import { SignInFirst } from '../community/sign-in-first';
import { pageTitle } from '../kit/page-title';
import { pageNumber, Pager } from '../kit/pager';
import { Sheet } from '../kit/sheet';
import { OpacListsDocument } from './generated/lists';
import { OpacListCreateDocument } from './generated/saving';
import { ListForm, type ListValues } from './list-form';
import { ListTiles } from './list-tiles';

const PAGE_SIZE = 30;
const MOST_OWN_LISTS = 200;

@Component({
  imports: [ListForm, ListTiles, Pager, Sheet, SignInFirst],
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: { class: 'stack' },
  template: `
    <h1 i18n>Lists</h1>
    @if (session.viewer()) {
      <div class="row spread">
        <h2 i18n>Your lists</h2>
        <button class="button small" type="button" (click)="sheet.open()" i18n>New list</button>
      </div>
      <opac-list-tiles [of]="own" i18n-empty empty="You have no lists yet." />
    } @else {
      <opac-sign-in-first i18n>Sign in to keep lists of your own</opac-sign-in-first>
    }
    <h2 i18n>Public lists</h2>
    <opac-list-tiles [of]="shared" i18n-empty empty="There are no public lists yet." />
    <opac-pager
      [page]="number()"
      [size]="size"
      [total]="shared.data()?.titleLists?.totalCount ?? 0"
    />
    <opac-sheet #sheet i18n-heading heading="New list">
      @if (sheet.isOpen()) {
        <opac-list-form [save]="create" (saved)="sheet.close()" />
      }
    </opac-sheet>
  `,
})
export default class ListsPage {
  readonly page = input<string>();

  private readonly api = inject(Api);
  protected readonly session = inject(Session);
  protected readonly size = PAGE_SIZE;
  protected readonly number = computed(() => pageNumber(this.page()));
  protected readonly own = query(OpacListsDocument, () =>
    this.session.viewer()
      ? { filter: { isOwn: true }, offset: 0, limit: MOST_OWN_LISTS }
      : undefined,
  );
  protected readonly shared = query(OpacListsDocument, () => ({
    filter: { isPublic: true },
    offset: (this.number() - 1) * PAGE_SIZE,
    limit: PAGE_SIZE,
  }));

  protected readonly create = (input: ListValues): Promise<Outcome> =>
    this.api.mutate(OpacListCreateDocument, { input, titleIds: [] });

  constructor() {
    pageTitle(() => $localize`Lists`);
  }
}
