import { ChangeDetectionStrategy, Component, computed, inject, signal } from '@angular/core';
import { MatButton } from '@angular/material/button';
import { MatDialogModule, MatDialogRef } from '@angular/material/dialog';
import {
  Api,
  Chip,
  type Field,
  FieldInput,
  type FieldValue,
  FormErrors,
  FormFields,
  FormModel,
  Notice,
  PageState,
  query,
} from '@carrel/web';
import { FileDrop, type Upload } from '@carrel/web/batch';
import { fileFields } from './file-actions';
import {
  FileCategoriesDocument,
  LinkableFileCreateDocument,
  LinkableFilesDocument,
  type StoredFileInput,
} from './generated/files';

export interface PickedFile {
  id: string;
  url: string;
}

const SEARCH: Field = { name: 'search', label: $localize`Name or hash` };

@Component({
  imports: [
    Chip,
    FieldInput,
    FileDrop,
    FormErrors,
    FormFields,
    MatButton,
    MatDialogModule,
    Notice,
    PageState,
  ],
  changeDetection: ChangeDetectionStrategy.OnPush,
  templateUrl: './upload-picker-dialog.html',
  styles: `
    ul {
      max-height: 168px;
      margin: 0;
      padding: 0;
      overflow-y: auto;
      list-style: none;
    }
    li button {
      min-width: 0;
      height: auto;
      min-height: 32px;
      text-align: start;
      overflow-wrap: anywhere;
    }
  `,
})
export class UploadPickerDialog {
  private readonly api = inject(Api);
  private readonly dialog = inject(MatDialogRef);
  private readonly categoryList = query(FileCategoriesDocument);

  protected readonly searchField = SEARCH;
  protected readonly search = signal<FieldValue>(null);
  protected readonly categories = computed(() => this.categoryList.data()?.storedFileCategories);
  /** A temporary file is not offered, since its link would soon be dead. */
  protected readonly found = query(LinkableFilesDocument, () => {
    const categories = this.categories()?.map(({ value }) => value);
    const search = String(this.search() ?? '');
    return categories?.length ? { search, categories, origin: location.origin } : undefined;
  });
  protected readonly upload = signal<Upload | undefined>(undefined);
  protected readonly form = new FormModel<StoredFileInput>(
    computed(() => {
      const [category, isPublic] = fileFields(this.categories() ?? []);
      return [{ ...category, isRequired: true, hint: undefined }, isPublic];
    }),
  );

  protected submit(uploadId: string): Promise<boolean> {
    return this.form.submit(async (input) => {
      const variables = { uploadId, input, origin: location.origin };
      const outcome = await this.api.mutate(LinkableFileCreateDocument, variables, {
        refresh: false,
      });
      if (outcome.file) this.dialog.close(outcome.file);
      return outcome;
    });
  }
}
