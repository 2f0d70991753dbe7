import { ChangeDetectionStrategy, Component, computed, inject, input, signal } from '@angular/core';
import { MatButton } from '@angular/material/button';
import {
  Api,
  Cell,
  DataTable,
  Icon,
  listState,
  PageHeader,
  PageState,
  query,
  type RowAction,
  Toasts,
} from '@carrel/web';
import { patronsWithIds, SendPatrons } from '../choosing/send-patrons';
import { PatronRowsDocument } from '../list/generated/patron-list';
import { PATRON_COLUMNS, type PatronRow } from '../list/patron-columns';
import { PatronStatus } from '../list/patron-status';
import { AddPatrons } from './add-patrons';
import { OnePatronListDocument, PatronListRemovePatronsDocument } from './generated/lists';
import { ListActions, LISTS_PATH } from './list-actions';

@Component({
  imports: [
    AddPatrons,
    Cell,
    DataTable,
    Icon,
    MatButton,
    PageHeader,
    PageState,
    PatronStatus,
    SendPatrons,
  ],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    @let list = answer.data()?.patronList;
    <ui-page-header
      [heading]="list?.name ?? heading"
      [description]="description()"
      [crumbs]="crumbs"
    >
      @if (list?.canManage && list) {
        <button matButton="outlined" (click)="actions.edit(list)">
          <ui-icon name="edit" />
          <ng-container i18n>Edit</ng-container>
        </button>
      }
      @if (list?.patronCount) {
        <staff-send-patrons i18n-label label="Whole list" [patrons]="wholeList()" />
      }
    </ui-page-header>
    <ui-page-state [of]="answer" [empty]="!list && missing">
      <div class="stack">
        <staff-add-patrons [listId]="id()" />
        <ui-data-table
          i18n-label
          label="Patrons on the list"
          i18n-searchLabel
          searchLabel="Search the list"
          i18n-emptyText
          emptyText="Nobody is on this list yet."
          [list]="members"
          [columns]="columns"
          [rowLink]="linkOf"
          [rowActions]="rowActions"
          [(selection)]="selected"
        >
          <button bulkAction matButton="outlined" (click)="remove(selected())" i18n>
            Remove from the list
          </button>
          <staff-send-patrons
            bulkAction
            i18n-label
            label="Actions"
            [patrons]="patronsWithIds(selected())"
          />
          <ng-template uiCell="status" [of]="members" let-patron>
            <staff-patron-status [patron]="patron" />
          </ng-template>
        </ui-data-table>
      </div>
    </ui-page-state>
  `,
})
export default class ListPage {
  readonly id = input.required<string>();

  private readonly api = inject(Api);
  private readonly toasts = inject(Toasts);

  protected readonly actions = inject(ListActions);
  protected readonly heading = $localize`Patron list`;
  protected readonly missing = $localize`There is no such list, or it is someone else's own.`;
  protected readonly crumbs = [
    { label: $localize`Tools`, link: '/tools' },
    { label: $localize`Patron lists`, link: LISTS_PATH },
  ];
  protected readonly answer = query(OnePatronListDocument, () => ({ id: this.id() }));
  protected readonly description = computed(() => {
    const list = this.answer.data()?.patronList;
    if (!list) return undefined;
    return list.isShared ? $localize`Shared with everyone who manages lists.` : $localize`Private.`;
  });
  protected readonly wholeList = computed(() => ({
    label: $localize`The list ${this.answer.data()?.patronList?.name}`,
    selection: { listId: this.id() },
  }));
  protected readonly members = listState(PatronRowsDocument, {
    id: 'patron-list-table',
    sort: { field: 'NAME', direction: 'ASC' },
    variables: () => ({ filter: { listId: this.id() } }),
  });
  protected readonly selected = signal<PatronRow[]>([]);
  protected readonly columns = PATRON_COLUMNS;
  protected readonly patronsWithIds = patronsWithIds;
  protected readonly linkOf = ({ id }: PatronRow): string => `/patrons/${id}`;
  protected readonly rowActions: RowAction<PatronRow>[] = [
    { label: $localize`Remove`, icon: 'close', run: (row) => this.remove([row]) },
  ];

  protected async remove(rows: PatronRow[]): Promise<void> {
    const patronIds = rows.map(({ id }) => id);
    const answer = await this.api.mutate(PatronListRemovePatronsDocument, {
      id: this.id(),
      patronIds,
    });
    if (this.toasts.report(answer, $localize`Removed from the list: ${rows.length}.`))
      this.selected.update((all) => all.filter(({ id }) => !patronIds.includes(id)));
  }
}
