import { ChangeDetectionStrategy, Component, computed, inject, input } from '@angular/core';
import { MatButton } from '@angular/material/button';
import {
  Api,
  Chip,
  type Column,
  DataTable,
  Dialogs,
  Icon,
  listState,
  PageHeader,
  query,
  type RowAction,
  type RowOf,
} from '@carrel/web';
import { recordLink } from '../../../catalog/catalog-links';
import { TAGS_LINK } from '../waiting';
import { Decisions, TAG_STATES, TOOLS_CRUMBS } from './decisions';
import {
  ModeratedTagDocument,
  TaggedRecordRowsDocument,
  type TaggedRecordRowsQuery,
  TagRemoveFromRecordDocument,
} from './generated/moderation';

type Row = RowOf<TaggedRecordRowsQuery>;

const COLUMNS: Column<Row>[] = [
  { id: 'title', label: $localize`Title`, value: (it) => it.record.title },
  { id: 'author', label: $localize`Author`, value: (it) => it.record.author },
  { id: 'weight', label: $localize`Uses`, value: (it) => it.weight, format: 'number' },
];

@Component({
  imports: [Chip, DataTable, Icon, MatButton, PageHeader],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <ui-page-header [heading]="heading()" [crumbs]="crumbs">
      @if (tag(); as tag) {
        <ui-chip [tone]="states[tag.state].tone">{{ states[tag.state].label }}</ui-chip>
        @for (decision of decisions; track decision.label) {
          @if (decision.when?.(tag)) {
            <button matButton (click)="decision.run([tag.id])">
              <ui-icon [name]="decision.icon" />{{ decision.label }}
            </button>
          }
        }
      }
    </ui-page-header>
    <ui-data-table
      i18n-label
      label="Titles with this tag"
      i18n-emptyText
      emptyText="No title has this tag."
      [searchLabel]="null"
      [list]="records"
      [columns]="columns"
      [rowKey]="linkOf"
      [rowLink]="linkOf"
      [rowActions]="actions"
    />
  `,
})
export default class TagPage {
  readonly id = input.required<string>();

  private readonly api = inject(Api);
  private readonly dialogs = inject(Dialogs);
  private readonly answer = query(ModeratedTagDocument, () => ({ id: this.id() }));

  protected readonly crumbs = [...TOOLS_CRUMBS, { label: $localize`Tags`, link: TAGS_LINK }];
  protected readonly columns = COLUMNS;
  protected readonly states = TAG_STATES;
  protected readonly decisions = inject(Decisions).onTags;
  protected readonly tag = computed(() => this.answer.data()?.tag);
  protected readonly heading = computed(() => this.tag()?.term ?? $localize`Tag`);
  protected readonly linkOf = ({ record }: Row): string => recordLink(record);
  protected readonly records = listState(TaggedRecordRowsDocument, {
    id: 'tagged-records',
    variables: () => ({ tagId: this.id() }),
  });
  protected readonly actions: RowAction<Row>[] = [
    {
      label: $localize`Remove tag from`,
      icon: 'close',
      run: ({ record }) =>
        this.dialogs.confirm({
          title: $localize`Remove this tag?`,
          message: $localize`It comes off “${record.title}”, whoever gave it. Patrons can still use it.`,
          action: $localize`Remove tag`,
          isDestructive: true,
          run: () =>
            this.api.mutate(TagRemoveFromRecordDocument, { id: this.id(), recordId: record.id }),
        }),
    },
  ];
}
