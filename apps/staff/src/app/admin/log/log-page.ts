import { ChangeDetectionStrategy, Component, computed, inject } from '@angular/core';
import { MatButton } from '@angular/material/button';
import { RouterLink } from '@angular/router';
import {
  Cell,
  choicesOf,
  type Column,
  DataTable,
  Dates,
  type Field,
  FieldInput,
  type FieldValue,
  Icon,
  ListFilter,
  listState,
  Notice,
  PageHeader,
  query,
  type RowAction,
  Unreadable,
} from '@carrel/web';
import { RowChanges } from '@carrel/web/batch';
import { type AuditEntryFilter, AuditLogDocument, LogChoicesDocument } from './generated/log';
import { CHANNELS, type Entry, inWords, pageOf } from './log-words';

const MOST_COUNTED = 10_000;
const INSTANT = /^"?(\d{4}-\d\d-\d\dT[\d:.]+Z)"?$/;

@Component({
  imports: [
    Cell,
    DataTable,
    FieldInput,
    Icon,
    ListFilter,
    MatButton,
    Notice,
    PageHeader,
    RouterLink,
    RowChanges,
  ],
  changeDetection: ChangeDetectionStrategy.OnPush,
  templateUrl: './log-page.html',
  styles: `
    ui-field {
      width: 180px;
    }
    ui-row-changes {
      display: block;
      min-width: 280px;
      padding-block: 4px;
      font-size: 0.8125rem;
    }
  `,
})
export default class LogPage {
  private readonly dates = inject(Dates);
  private readonly known = query(LogChoicesDocument);

  protected readonly crumbs = [{ label: $localize`Tools`, link: '/tools' }];
  protected readonly pageOf = pageOf;
  protected readonly entries = listState(AuditLogDocument, {
    id: 'logst',
    urlPrefix: '',
    filters: [
      'module',
      'action',
      'actorId',
      'channel',
      'subjectType',
      'subjectId',
      'batchId',
      'from',
      'to',
    ],
    variables: (filter) => ({ filter: filter as AuditEntryFilter }),
  });
  protected readonly isCut = computed(() => this.entries.data()?.totalCount === MOST_COUNTED);
  protected readonly exportLink = computed(
    () =>
      `/log/export.csv?${new URLSearchParams({ ...this.entries.filters(), search: this.entries.search() })}`,
  );

  private readonly modules = computed(() => this.known.data()?.auditModules ?? []);
  protected readonly switchedOff = computed(() =>
    this.modules()
      .flatMap(({ label, switchedOff }) =>
        switchedOff.length > 0 ? `${label} (${switchedOff.join(', ')})` : [],
      )
      .join(', '),
  );
  protected readonly filters = computed(() => {
    const chosen = this.entries.filters()['module'];
    const actions = this.modules().flatMap(({ name, actions }) =>
      !chosen || name === chosen ? actions : [],
    );
    const worded = (values: string[]): Field['choices'] & object =>
      values.map((value) => ({ value, label: inWords(value) }));
    const modules = this.modules().map(({ name, label, switchedOff }) => ({
      value: name,
      label: switchedOff.length > 0 ? $localize`${label} (switched off)` : label,
    }));
    // The tokens' page leads here with a token as the actor.
    const actorId = this.entries.filters()['actorId'];
    const token = actorId?.startsWith('-')
      ? [{ value: actorId, label: $localize`API token ${actorId.slice(1)}` }]
      : [];
    return [
      { name: 'module', label: $localize`Module`, choices: modules },
      { name: 'action', label: $localize`Action`, choices: worded([...new Set(actions)].sort()) },
      {
        name: 'actorId',
        label: $localize`Staff member`,
        choices: [...token, ...(this.known.data()?.staffMembers ?? [])],
      },
      { name: 'channel', label: $localize`Interface`, choices: choicesOf(CHANNELS) },
      {
        name: 'subjectType',
        label: $localize`Type of object`,
        choices: worded(this.known.data()?.auditSubjectTypes ?? []),
      },
    ];
  });
  protected readonly typedFilters: Field[] = [
    { name: 'from', label: $localize`From`, kind: 'date' },
    { name: 'to', label: $localize`To`, kind: 'date' },
    { name: 'subjectId', label: $localize`Object's id or code` },
    { name: 'batchId', label: $localize`Batch number` },
  ];

  protected readonly columns: Column<Entry>[] = [
    { id: 'time', label: $localize`Time`, value: (it) => it.createdAt, format: 'dateTime' },
    { id: 'who', label: $localize`Who`, value: (it) => it.actorName },
    {
      id: 'module',
      label: $localize`Module`,
      value: (it) => this.modules().find(({ name }) => name === it.module)?.label ?? it.module,
    },
    { id: 'action', label: $localize`Action`, value: (it) => inWords(it.action) },
    {
      id: 'object',
      label: $localize`Object`,
      value: (it) => `${inWords(it.subjectType)} ${it.subjectId}`,
    },
    {
      id: 'changes',
      label: $localize`Fields`,
      value: (it) =>
        it.changes
          .map(({ label, before, after }) => `${label}: ${before ?? ''} → ${after ?? ''}`)
          .join('\n'),
    },
    { id: 'batch', label: $localize`Batch`, value: (it) => it.batchId },
    {
      id: 'interface',
      label: $localize`Interface`,
      value: (it) => CHANNELS[it.channel],
      isHidden: true,
    },
    { id: 'library', label: $localize`Library`, value: (it) => it.libraryCode, isHidden: true },
    {
      id: 'address',
      label: $localize`Address`,
      value: (it) => it.address,
      format: 'code',
      isHidden: true,
    },
  ];
  protected readonly rowActions: RowAction<Entry>[] = [
    {
      label: $localize`Show all about the object of`,
      icon: 'history',
      run: ({ subjectType, subjectId }) => {
        const cleared = Object.keys(this.entries.filters()).map((name) => [name, null]);
        this.entries.set({ ...Object.fromEntries(cleared), q: null, subjectType, subjectId });
      },
    },
  ];

  protected narrow(name: string, value: FieldValue): void {
    if (!(value instanceof Unreadable))
      this.entries.set({ [name]: value === null ? null : String(value) });
  }

  protected changesOf({ changes }: Entry): Entry['changes'] {
    const local = (value: string | null): string | null => {
      const instant = INSTANT.exec(value ?? '')?.[1];
      return instant ? this.dates.dayTime(instant) : value;
    };
    return changes.map((change) => ({
      ...change,
      before: local(change.before),
      after: local(change.after),
    }));
  }

  protected outcomeOf({ action }: Entry): 'CREATED' | 'UPDATED' {
    return /^(CREATE|DELETE|CHECKOUT)$/.test(action) ? 'CREATED' : 'UPDATED';
  }
}
