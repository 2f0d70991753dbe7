import { ChangeDetectionStrategy, Component, inject } from '@angular/core';
import { MatButton } from '@angular/material/button';
import {
  Cell,
  Chip,
  type Column,
  DataTable,
  Icon,
  ListFilter,
  listState,
  PageHeader,
  type RowAction,
  type RowOf,
} from '@carrel/web';
import { NoticeListDocument, type NoticeListQuery } from './generated/notices';
import { NoticeActions } from './notice-actions';
import {
  DEFAULT_LANGUAGE,
  libraryLabel,
  NOTICES_PATH,
  TRANSPORT_LABELS,
  TRANSPORTS,
} from './notice-words';

type Notice = RowOf<NoticeListQuery>;

const STOCK = $localize`Stock`;

function transportsOf({ templates }: Notice): string {
  const present = TRANSPORTS.filter((each) =>
    templates.some(({ transport }) => transport === each),
  );
  return present.map((each) => TRANSPORT_LABELS[each]).join(', ') || $localize`None yet`;
}

function languagesOf({ templates }: Notice): string {
  const languages = new Set(templates.map(({ language }) => language));
  return [...languages].filter((language) => language !== DEFAULT_LANGUAGE).join(', ');
}

function originOf({ isStock, templates }: Notice): string {
  if (!isStock) return $localize`Your own`;
  return templates.every((each) => each.isStock && !each.canReset) ? STOCK : $localize`Edited`;
}

@Component({
  imports: [Cell, Chip, DataTable, Icon, ListFilter, MatButton, PageHeader],
  providers: [NoticeActions],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <ui-page-header
      i18n-heading
      heading="Notices and slips"
      i18n-description
      description="What patrons are sent and handed. A library uses its own notice, or else the one for all libraries."
      [crumbs]="crumbs"
    >
      <button matButton="filled" [disabled]="!actions.options()" (click)="actions.add()">
        <ui-icon name="add" />
        <ng-container i18n>New notice</ng-container>
      </button>
    </ui-page-header>
    <ui-data-table
      i18n-label
      label="Notices and slips"
      i18n-searchLabel
      searchLabel="Code or name"
      [list]="notices"
      [columns]="columns"
      [rowLink]="linkOf"
      [rowActions]="rowActions"
    >
      <ui-list-filter
        name="library"
        i18n-label
        label="Used by"
        [list]="notices"
        [choices]="actions.libraries()"
      />
      <ui-list-filter
        name="module"
        i18n-label
        label="Module"
        [list]="notices"
        [choices]="actions.modules()"
      />
      <ng-template uiCell="origin" [of]="notices" let-notice>
        @let origin = originOf(notice);
        <ui-chip [tone]="origin === stock ? 'neutral' : 'info'">{{ origin }}</ui-chip>
      </ng-template>
    </ui-data-table>
  `,
})
export default class NoticeListPage {
  protected readonly actions = inject(NoticeActions);
  protected readonly crumbs = [{ label: $localize`Tools`, link: '/tools' }];
  protected readonly stock = STOCK;
  protected readonly originOf = originOf;
  protected readonly notices = listState(NoticeListDocument, {
    id: 'lettert',
    urlPrefix: '',
    sort: { field: 'CODE', direction: 'ASC' },
    filters: ['library', 'module'],
    variables: ({ library, module }) => ({
      filter: { usedBy: library, module: module ? { eq: module } : undefined },
    }),
  });
  protected readonly linkOf = ({ id }: Notice): string => `${NOTICES_PATH}/${id}`;
  protected readonly columns: Column<Notice>[] = [
    { id: 'code', label: $localize`Code`, value: (it) => it.code, format: 'code', sortBy: 'CODE' },
    { id: 'name', label: $localize`Name`, value: (it) => it.name, sortBy: 'NAME' },
    { id: 'library', label: $localize`Library`, value: libraryLabel, sortBy: 'LIBRARY' },
    {
      id: 'module',
      label: $localize`Module`,
      value: (it) => this.actions.moduleLabel(it),
      sortBy: 'MODULE',
    },
    { id: 'transports', label: $localize`Written for`, value: transportsOf },
    { id: 'languages', label: $localize`Translations`, value: languagesOf, isHidden: true },
    { id: 'origin', label: $localize`Text`, value: originOf },
    {
      id: 'updatedAt',
      label: $localize`Changed`,
      value: (it) => it.updatedAt,
      format: 'dateTime',
      sortBy: 'UPDATED_AT',
      isHidden: true,
    },
  ];
  protected readonly rowActions: RowAction<Notice>[] = [
    {
      label: $localize`Delete`,
      icon: 'bin',
      run: (it) => this.actions.delete(it),
      when: (it) => !it.isStock,
    },
    { label: $localize`Copy`, icon: 'contentCopy', run: (it) => this.actions.copy(it) },
  ];
}
