import { ChangeDetectionStrategy, Component, computed, inject, signal } from '@angular/core';
import { MatButton } from '@angular/material/button';
import { RouterLink } from '@angular/router';
import {
  Api,
  Cell,
  Chip,
  type Column,
  DataTable,
  Dates,
  FormErrors,
  FormFields,
  FormModel,
  ListFilter,
  listState,
  Notice,
  PageHeader,
  query,
  type RowAction,
  Session,
} from '@carrel/web';
import { FileDrop, type Upload } from '@carrel/web/batch';
import { TOOLS_CRUMBS } from '../crumbs';
import { FileActions, fileFields, type FileRow } from './file-actions';
import {
  FileCategoriesDocument,
  FileCreateDocument,
  FileRowsDocument,
  type StoredFileInput,
} from './generated/files';

@Component({
  imports: [
    Cell,
    Chip,
    DataTable,
    FileDrop,
    FormErrors,
    FormFields,
    ListFilter,
    MatButton,
    Notice,
    PageHeader,
    RouterLink,
  ],
  changeDetection: ChangeDetectionStrategy.OnPush,
  templateUrl: './files-page.html',
  styles: 'ui-notice { overflow-wrap: anywhere }',
})
export default class FilesPage {
  private readonly api = inject(Api);
  private readonly actions = inject(FileActions);
  private readonly dates = inject(Dates);
  private readonly session = inject(Session);
  private readonly categoryList = query(FileCategoriesDocument);

  protected readonly crumbs = TOOLS_CRUMBS;
  protected readonly origin = location.origin;
  protected readonly categories = computed(() => this.categoryList.data()?.storedFileCategories);
  protected readonly upload = signal<Upload | undefined>(undefined);
  protected readonly saved = signal<{ name: string; path: string } | null>(null);
  protected readonly form = new FormModel<StoredFileInput>(
    computed(() => fileFields(this.categories() ?? [])),
  );
  protected readonly files = listState(FileRowsDocument, {
    id: 'uploads',
    sort: { field: 'CREATED_AT', direction: 'DESC' },
    filters: ['category'],
    variables: ({ category }) => ({ filter: { category: { eq: category } } }),
  });
  protected readonly columns: Column<FileRow>[] = [
    { id: 'name', label: $localize`Name`, value: (it) => it.name, sortBy: 'NAME' },
    { id: 'hash', label: $localize`Hash`, value: (it) => it.hash, format: 'code' },
    {
      id: 'category',
      label: $localize`Category`,
      value: (it) => this.categoryOf(it),
      sortBy: 'CATEGORY',
    },
    { id: 'access', label: $localize`Access`, value: (it) => this.accessOf(it) },
    {
      id: 'size',
      label: $localize`Size (kB)`,
      value: (it) => Math.ceil(it.size / 1024),
      format: 'number',
      sortBy: 'SIZE',
    },
    {
      id: 'records',
      label: $localize`Attached to`,
      value: (it) => it.records.map(({ title }) => title).join('; '),
    },
    { id: 'owner', label: $localize`Uploaded by`, value: (it) => it.owner, isHidden: true },
    {
      id: 'createdAt',
      label: $localize`Uploaded`,
      value: (it) => it.createdAt,
      format: 'dateTime',
      sortBy: 'CREATED_AT',
      isHidden: true,
    },
  ];
  protected readonly rowActions: RowAction<FileRow>[] = [
    { label: $localize`Copy link`, icon: 'contentCopy', run: (it) => this.actions.copyLink(it) },
    {
      label: $localize`Attach to a record`,
      icon: 'link',
      when: (it) => this.catalogues() && it.category !== null,
      run: (it) => this.actions.attach(it),
    },
    {
      label: $localize`Detach from a record`,
      icon: 'linkOff',
      when: (it) => this.catalogues() && it.records.length > 0,
      run: (it) => this.actions.detach(it),
    },
    {
      label: $localize`Edit`,
      icon: 'edit',
      when: (it) => it.isEditable,
      run: (it) => this.actions.edit(it, this.categories() ?? []),
    },
    {
      label: $localize`Delete`,
      icon: 'bin',
      when: (it) => it.isEditable,
      run: (it) => this.actions.delete(it),
    },
  ];

  protected accessOf({ isPublic }: FileRow): string {
    return isPublic ? $localize`Public` : $localize`Private`;
  }

  protected submit(): Promise<boolean> {
    return this.form.submit(async (input) => {
      const uploadId = this.upload()?.id;
      if (!uploadId) return { userErrors: [{ message: $localize`Choose a file first.` }] };
      const outcome = await this.api.mutate(FileCreateDocument, { uploadId, input });
      this.saved.set(outcome.file ?? null);
      if (outcome.file) this.upload.set(undefined);
      return outcome;
    });
  }

  private catalogues(): boolean {
    return this.session.may('editcatalogue.edit_catalogue');
  }

  private categoryOf({ category, expiresAt }: FileRow): string | null {
    if (expiresAt) return $localize`Temporary, until ${this.dates.dayTime(expiresAt)}`;
    return this.categories()?.find(({ value }) => value === category)?.label ?? category;
  }
}
