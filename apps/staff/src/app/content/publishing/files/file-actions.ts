import { inject, Injectable } from '@angular/core';
import {
  Api,
  type Choice,
  Dialogs,
  type Failure,
  type Field,
  type RowOf,
  Toasts,
} from '@carrel/web';
import {
  FileAttachDocument,
  FileChoicesDocument,
  FileDeleteDocument,
  FileDetachDocument,
  FileRecordChoicesDocument,
  type FileRowsQuery,
  FileUpdateDocument,
  type StoredFileInput,
} from './generated/files';

export type FileRow = RowOf<FileRowsQuery>;

export function fileFields(categories: readonly Choice[]): Field[] {
  return [
    {
      name: 'category',
      label: $localize`Category`,
      kind: 'choice',
      choices: categories,
      noneLabel: $localize`None (temporary)`,
      hint: $localize`A file without one is temporary.`,
    },
    {
      name: 'isPublic',
      label: $localize`Public`,
      kind: 'switch',
      hint: $localize`Anyone with its link can download it.`,
    },
  ];
}

const recordField = (choices: Choice[]): Field => ({
  name: 'recordId',
  label: $localize`Record`,
  kind: 'choice',
  choices,
  isRequired: true,
  isWide: true,
});

@Injectable({ providedIn: 'root' })
export class FileActions {
  private readonly api = inject(Api);
  private readonly dialogs = inject(Dialogs);
  private readonly toasts = inject(Toasts);

  async edit(file: FileRow, categories: readonly Choice[]): Promise<void> {
    const name = { name: 'name', label: $localize`Name`, isRequired: true, isWide: true };
    const isSaved = await this.dialogs.form<StoredFileInput>({
      title: $localize`Edit ${file.name}`,
      fields: [name, ...fileFields(categories)],
      initial: file,
      save: (_, input) => this.api.mutate(FileUpdateDocument, { id: file.id, input }),
    });
    if (isSaved) this.toasts.done($localize`Saved.`);
  }

  async delete({ id, name }: FileRow): Promise<void> {
    const isDeleted = await this.dialogs.confirm({
      title: $localize`Delete ${name}?`,
      message: $localize`Links to it will stop working. This can't be undone.`,
      action: $localize`Delete`,
      isDestructive: true,
      run: () => this.api.mutate(FileDeleteDocument, { id }),
    });
    if (isDeleted) this.toasts.done($localize`Deleted.`);
  }

  async copyLink({ path }: FileRow): Promise<void> {
    const link = location.origin + path;
    try {
      await navigator.clipboard.writeText(link);
      this.toasts.done($localize`The link is copied.`);
    } catch {
      // A page that is not served over HTTPS has no clipboard.
      this.toasts.failed($localize`Copy the link by hand: ${link}`);
    }
  }

  async attach(file: FileRow): Promise<void> {
    const title = $localize`Attach ${file.name} to a record`;
    const choices = await this.findRecords(title);
    if (choices.length === 0) return;
    const isAttached = await this.dialogs.form<{ recordId: string; label: string | null }>({
      title,
      message: file.isPublic
        ? undefined
        : $localize`The file is private, so patrons will see the link but can't download it.`,
      action: $localize`Attach`,
      fields: [recordField(choices), { name: 'label', label: $localize`Link text`, isWide: true }],
      initial: { recordId: choices.length === 1 ? choices[0].value : null, label: file.name },
      save: (values) =>
        this.api.mutate(FileAttachDocument, { ...values, id: file.id, origin: location.origin }),
    });
    if (isAttached) this.toasts.done($localize`Attached.`);
  }

  /** The same from the record's side. */
  async attachTo(recordId: string): Promise<void> {
    const title = $localize`Attach an uploaded file`;
    const choices = await this.findKeptFiles(title);
    if (choices.length === 0) return;
    const isAttached = await this.dialogs.form<{ id: string; label: string | null }>({
      title,
      action: $localize`Attach`,
      fields: [
        {
          name: 'id',
          label: $localize`File`,
          kind: 'choice',
          choices,
          isRequired: true,
          isWide: true,
        },
        { name: 'label', label: $localize`Link text`, isWide: true },
      ],
      initial: choices.length === 1 ? { id: choices[0].value } : {},
      save: (values) =>
        this.api.mutate(FileAttachDocument, { ...values, recordId, origin: location.origin }),
    });
    if (isAttached) this.toasts.done($localize`Attached.`);
  }

  async detach({ id, name, records }: FileRow): Promise<void> {
    const isDetached = await this.dialogs.form<{ recordId: string }>({
      title: $localize`Detach ${name}`,
      message: $localize`The link is taken out of the record, and the file stays.`,
      action: $localize`Detach`,
      fields: [recordField(records.map((record) => ({ value: record.id, label: record.title })))],
      initial: { recordId: records[0].id },
      save: ({ recordId }) => this.api.mutate(FileDetachDocument, { id, recordId }),
    });
    if (isDetached) this.toasts.done($localize`Detached.`);
  }

  private findRecords(title: string): Promise<Choice[]> {
    const words = {
      title,
      label: $localize`Title, author or ISBN`,
      none: $localize`No record matches.`,
    };
    return this.find(words, async (search) => {
      const { records } = await this.api.fetch(FileRecordChoicesDocument, { search });
      return records.nodes.map((record) => ({
        value: record.id,
        label: `${[record.title, record.author].filter(Boolean).join(' / ')} (${record.id})`,
      }));
    });
  }

  private findKeptFiles(title: string): Promise<Choice[]> {
    const none = $localize`No file with a category matches. Add one under Tools, Upload.`;
    return this.find({ title, label: $localize`Name or hash`, none }, async (search) => {
      const { storedFiles } = await this.api.fetch(FileChoicesDocument, { search });
      return storedFiles.nodes
        .filter(({ category }) => category !== null)
        .map(({ id, name, isPublic }) => ({
          value: id,
          label: isPublic ? name : $localize`${name} (private, so patrons can't download it)`,
        }));
    });
  }

  /** Asks for words until they find something. It gives nothing if the dialog is cancelled. */
  private async find(
    { title, label, none }: { title: string; label: string; none: string },
    choicesFor: (search: string) => Promise<Choice[]>,
  ): Promise<Choice[]> {
    let choices: Choice[] = [];
    await this.dialogs.form<{ search: string }>({
      title,
      action: $localize`Find`,
      fields: [{ name: 'search', label, isRequired: true, isWide: true }],
      save: ({ search }) =>
        choicesFor(search).then(
          (found) => {
            choices = found;
            return { userErrors: found.length > 0 ? [] : [{ field: ['search'], message: none }] };
          },
          (failure: Failure) => ({ userErrors: [failure] }),
        ),
    });
    return choices;
  }
}
