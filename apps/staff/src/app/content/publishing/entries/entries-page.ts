import { ChangeDetectionStrategy, Component, computed, inject, signal } from '@angular/core';
import { MatButton } from '@angular/material/button';
import { MatDialog } from '@angular/material/dialog';
import { ActivatedRoute, Router, RouterLink } from '@angular/router';
import {
  Api,
  Cell,
  Chip,
  choicesOf,
  type Column,
  DataTable,
  Dialogs,
  Icon,
  ListFilter,
  listState,
  PageHeader,
  query,
  type RowAction,
  type RowOf,
  Toasts,
  type Tone,
} from '@carrel/web';
import { libraryChoices } from '../../../circulation/libraries';
import { TOOLS_CRUMBS } from '../crumbs';
import {
  ContentDeleteDocument,
  ContentRowsDocument,
  type ContentRowsQuery,
  ContentSettingsDocument,
  type ContentStatus,
} from './generated/entries';
import { DEFAULT_LANGUAGE, type Kind } from './kinds';
import { PreviewDialog } from './preview';

type Row = RowOf<ContentRowsQuery>;

const STATUSES: Record<ContentStatus, string> = {
  LIVE: $localize`Shown`,
  SCHEDULED: $localize`Scheduled`,
  EXPIRED: $localize`Expired`,
};
const TONES: Record<ContentStatus, Tone> = { LIVE: 'good', SCHEDULED: 'info', EXPIRED: 'neutral' };

const translationsOf = ({ texts }: Row): string[] =>
  texts.map(({ language }) => language).filter((language) => language !== DEFAULT_LANGUAGE);

/** A page's addresses, in each interface and language that it has. */
function linksOf(row: Row): string[] {
  const folders = [
    ...(row.location === 'staff_only' ? [] : ['/pages']),
    ...(row.location === 'opac_only' ? [] : ['/staff/content/view']),
  ];
  const searches = ['', ...translationsOf(row).map((language) => `?language=${language}`)];
  return folders.flatMap((folder) => searches.map((search) => `${folder}/${row.code}${search}`));
}

@Component({
  imports: [Cell, Chip, DataTable, Icon, ListFilter, MatButton, PageHeader, RouterLink],
  changeDetection: ChangeDetectionStrategy.OnPush,
  templateUrl: './entries-page.html',
  styles: '.address { display: block; padding-block: 3px }',
})
export default class EntriesPage {
  protected readonly kind: Kind = inject(ActivatedRoute).snapshot.data['kind'];

  private readonly api = inject(Api);
  private readonly dialog = inject(MatDialog);
  private readonly dialogs = inject(Dialogs);
  private readonly toasts = inject(Toasts);
  private readonly router = inject(Router);
  private readonly settings = query(ContentSettingsDocument, () => ({ kind: this.kind.value }));

  protected readonly crumbs = TOOLS_CRUMBS;
  protected readonly statuses = STATUSES;
  protected readonly statusChoices = choicesOf(STATUSES);
  protected readonly tones = TONES;
  protected readonly linksOf = linksOf;
  protected readonly libraries = libraryChoices();
  protected readonly locations = computed(() => this.settings.data()?.contentLocations ?? []);
  protected readonly selected = signal<Row[] | undefined>([]);
  protected readonly rowLink = ({ id }: Row): string => `/content/${this.kind.path}/${id}`;
  protected readonly entries = listState(ContentRowsDocument, {
    id: this.kind.path,
    sort: { field: 'PUBLISHED_ON', direction: 'DESC' },
    filters: ['location', 'library', 'status'],
    variables: ({ location, library, status }) => ({
      kind: this.kind.value,
      filter: {
        location: { eq: location },
        libraryCode: { eq: library },
        status: status as ContentStatus | undefined,
      },
    }),
  });
  protected readonly columns: Column<Row>[] = [
    { id: 'title', label: $localize`Title`, value: (it) => it.title, sortBy: 'TITLE' },
    { id: 'code', label: $localize`Code`, value: (it) => it.code, sortBy: 'CODE', isHidden: true },
    {
      id: 'location',
      label: $localize`Location`,
      value: (it) => this.locations().find(({ value }) => value === it.location)?.label,
      sortBy: 'LOCATION',
    },
    {
      id: 'library',
      label: $localize`Library`,
      value: (it) => it.library?.name ?? $localize`All`,
      sortBy: 'LIBRARY',
    },
    { id: 'status', label: $localize`Status`, value: (it) => STATUSES[it.status] },
    {
      id: 'publishedOn',
      label: $localize`Published`,
      value: (it) => it.publishedOn,
      format: 'date',
      sortBy: 'PUBLISHED_ON',
    },
    {
      id: 'expiresOn',
      label: $localize`Expires`,
      value: (it) => it.expiresOn,
      format: 'date',
      sortBy: 'EXPIRES_ON',
    },
    this.kind.order
      ? {
          id: 'position',
          label: $localize`Position`,
          value: (it) => it.position,
          format: 'number',
          sortBy: 'POSITION',
        }
      : { id: 'links', label: $localize`Links`, value: (it) => linksOf(it).join(' ') },
    {
      id: 'translations',
      label: $localize`Translations`,
      value: (it) => translationsOf(it).join(', '),
      isHidden: true,
    },
    { id: 'author', label: $localize`Author`, value: (it) => it.author, isHidden: true },
  ];
  protected readonly rowActions: RowAction<Row>[] = [
    {
      label: $localize`Preview`,
      icon: 'visibility',
      run: ({ id }) =>
        this.dialog.open(PreviewDialog, { data: id, width: '760px', maxWidth: '96vw' }),
    },
    {
      label: $localize`Edit`,
      icon: 'edit',
      run: (it) => this.router.navigateByUrl(this.rowLink(it)),
    },
    { label: $localize`Delete`, icon: 'bin', run: (it) => this.delete([it]) },
  ];

  protected async delete(rows: Row[] = []): Promise<void> {
    const isDeleted = await this.dialogs.confirm({
      title:
        rows.length === 1
          ? $localize`Delete ${rows[0].title}?`
          : $localize`Delete ${rows.length} entries?`,
      message: $localize`This can't be undone. To take an entry down and keep it, give it an expiry date.`,
      action: $localize`Delete`,
      isDestructive: true,
      run: () => this.api.mutate(ContentDeleteDocument, { ids: rows.map(({ id }) => id) }),
    });
    if (!isDeleted) return;
    this.selected.set([]);
    this.toasts.done($localize`Deleted.`);
  }
}
