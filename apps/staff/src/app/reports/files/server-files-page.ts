import { ChangeDetectionStrategy, Component, computed, input } from '@angular/core';
import { MatTabLink, MatTabNav, MatTabNavPanel } from '@angular/material/tabs';
import { RouterLink } from '@angular/router';
import {
  Cell,
  type Column,
  DataTable,
  Icon,
  listState,
  Notice,
  PageHeader,
  PageState,
  query,
  type RowOf,
} from '@carrel/web';
import {
  ServerFileListDocument,
  type ServerFileListQuery,
  ServerFoldersDocument,
} from './generated/files';

type Entry = RowOf<ServerFileListQuery>;

const UNITS = ['byte', 'kilobyte', 'megabyte', 'gigabyte'];

@Component({
  imports: [
    Cell,
    DataTable,
    Icon,
    MatTabLink,
    MatTabNav,
    MatTabNavPanel,
    Notice,
    PageHeader,
    PageState,
    RouterLink,
  ],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <ui-page-header
      i18n-heading
      heading="Access files"
      [crumbs]="crumbs"
      i18n-description
      description="Download from the folders that the server shares."
    />
    <ui-page-state [of]="answer">
      @if (shown(); as shown) {
        <nav
          mat-tab-nav-bar
          mat-stretch-tabs="false"
          i18n-aria-label
          aria-label="Folders"
          [tabPanel]="panel"
        >
          @for (label of folders(); track label) {
            <a
              mat-tab-link
              [active]="label === shown"
              [routerLink]="[]"
              [queryParams]="{ folder: label }"
              >{{ label }}</a
            >
          }
        </nav>
        <mat-tab-nav-panel #panel class="stack">
          @if (path()) {
            <nav class="place" i18n-aria-label aria-label="Subfolders">
              <a [routerLink]="[]" [queryParams]="{ folder: shown }">{{ shown }}</a>
              @for (step of steps(); track step.path) {
                <ui-icon name="chevronRight" />
                <a
                  [routerLink]="[]"
                  [queryParams]="{ folder: shown, path: step.path }"
                  [attr.aria-current]="$last ? 'page' : null"
                  >{{ step.name }}</a
                >
              }
            </nav>
          }
          @if (isCut()) {
            <ui-notice tone="warn" i18n
              >Only 10,000 entries were looked at, so some files are missing here.</ui-notice
            >
          }
          <ui-data-table
            i18n-label
            label="Files"
            i18n-searchLabel
            searchLabel="Name, in subfolders too"
            i18n-emptyText
            emptyText="This folder is empty."
            [list]="files"
            [columns]="columns"
            [rowKey]="keyOf"
          >
            <ng-template uiCell="name" [of]="files" let-entry>
              @if (entry.url) {
                <a class="place" download [href]="entry.url"
                  ><ui-icon name="download" />{{ nameOf(entry) }}</a
                >
              } @else {
                <a
                  class="place"
                  [routerLink]="[]"
                  [queryParams]="{ folder: shown, path: entry.path }"
                  ><ui-icon name="chevronRight" />{{ nameOf(entry) }}/</a
                >
              }
            </ng-template>
            <ng-template uiCell="size" [of]="files" let-entry>{{ sizeOf(entry) }}</ng-template>
          </ui-data-table>
        </mat-tab-nav-panel>
      } @else {
        <ui-notice i18n>
          No folder is shared. Whoever runs Carrel names folders in the setting CARREL_FILE_FOLDERS,
          such as
          <code>Logs=/var/log/carrel:Exports=/srv/exports</code>, and starts it again.
        </ui-notice>
      }
    </ui-page-state>
  `,
  styles: `
    mat-tab-nav-panel {
      margin-top: 16px;
    }
    .place {
      --icon-size: 18px;
      display: inline-flex;
      align-items: center;
      gap: 6px;
      min-height: 24px;
      overflow-wrap: anywhere;
    }
    nav.place {
      flex-wrap: wrap;
    }
  `,
})
export default class ServerFilesPage {
  readonly folder = input<string>();
  readonly path = input<string>();

  protected readonly crumbs = [{ label: $localize`Tools`, link: '/tools' }];
  protected readonly answer = query(ServerFoldersDocument);
  protected readonly folders = computed(() => this.answer.data()?.serverFolders ?? []);
  protected readonly shown = computed(() => this.folder() ?? this.folders().at(0));
  protected readonly steps = computed(() =>
    (this.path() ?? '')
      .split('/')
      .map((name, index, all) => ({ name, path: all.slice(0, index + 1).join('/') })),
  );
  protected readonly files = listState(ServerFileListDocument, {
    id: 'server-files',
    sort: { field: 'NAME', direction: 'ASC' },
    variables: () => (this.shown() ? { folder: this.shown(), path: this.path() } : undefined),
  });
  protected readonly isCut = computed(
    () => (this.files.data() as ServerFileListQuery['serverFiles'] | undefined)?.isCut,
  );
  protected readonly keyOf = ({ path }: Entry): string => path;
  protected readonly columns: Column<Entry>[] = [
    { id: 'name', label: $localize`Name`, value: (it) => this.nameOf(it), sortBy: 'NAME' },
    {
      id: 'size',
      label: $localize`Size`,
      value: (it) => it.size,
      format: 'number',
      sortBy: 'SIZE',
    },
    {
      id: 'modified',
      label: $localize`Last changed`,
      value: (it) => it.modifiedAt,
      format: 'dateTime',
      sortBy: 'MODIFIED_AT',
    },
  ];

  /** What a search finds further down keeps the names of its subfolders. */
  protected nameOf({ path }: Entry): string {
    const here = this.path();
    return here && path.startsWith(`${here}/`) ? path.slice(here.length + 1) : path;
  }

  protected sizeOf({ size }: Entry): string {
    if (size === null) return '';
    const power = Math.min(Math.floor(Math.log10(size || 1) / 3), UNITS.length - 1);
    return (size / 1000 ** power).toLocaleString('en', {
      style: 'unit',
      unit: UNITS[power],
      unitDisplay: power === 0 ? 'long' : 'short',
      maximumFractionDigits: 1,
    });
  }
}
