import { inject, Injectable } from '@angular/core';
import { Router } from '@angular/router';
import { Api, Dialogs, type Field, Toasts } from '@carrel/web';
import { libraryChoices } from '../libraries';
import {
  type CollectionFieldsFragment as Collection,
  RotatingCollectionCreateDocument,
  RotatingCollectionDeleteDocument,
  type RotatingCollectionInput,
  RotatingCollectionTransferPreviewDocument,
  RotatingCollectionUpdateDocument,
} from './generated/collections';

export const COLLECTIONS_PATH = '/circulation/collections';

const FIELDS: Field[] = [
  { name: 'title', label: $localize`Title`, isRequired: true, isWide: true },
  { name: 'description', label: $localize`Description`, kind: 'note' },
];

/** What a person does with a collection, from the list or from its own page. Each page provides it. */
@Injectable()
export class CollectionActions {
  private readonly api = inject(Api);
  private readonly dialogs = inject(Dialogs);
  private readonly router = inject(Router);
  private readonly toasts = inject(Toasts);
  private readonly libraries = libraryChoices();

  async add(): Promise<void> {
    let id: string | undefined;
    await this.dialogs.form<RotatingCollectionInput>({
      title: $localize`New collection`,
      fields: FIELDS,
      save: async (input) => {
        const answer = await this.api.mutate(RotatingCollectionCreateDocument, { input });
        id = answer.collection?.id;
        return answer;
      },
    });
    if (id) await this.router.navigate([COLLECTIONS_PATH, id]);
  }

  edit(collection: Collection): Promise<boolean> {
    return this.dialogs.form<RotatingCollectionInput>({
      title: $localize`Edit ${collection.title}`,
      fields: FIELDS,
      initial: collection,
      save: (_, input) =>
        this.api.mutate(RotatingCollectionUpdateDocument, { id: collection.id, input }),
    });
  }

  async delete({ id, title }: Collection): Promise<void> {
    const isDeleted = await this.dialogs.confirm({
      title: $localize`Delete ${title}?`,
      message: $localize`Only an empty collection can be deleted.`,
      action: $localize`Delete`,
      isDestructive: true,
      run: () => this.api.mutate(RotatingCollectionDeleteDocument, { id }),
    });
    if (isDeleted) this.toasts.done($localize`Deleted.`);
  }

  async transfer({ id, title }: Collection): Promise<void> {
    let batchId: string | undefined;
    await this.dialogs.form<{ toLibraryCode: string }>({
      title: $localize`Transfer ${title}`,
      message: $localize`Its items are sent to the library that you choose, which checks them in as they arrive. You see a preview first.`,
      fields: [
        {
          name: 'toLibraryCode',
          label: $localize`Transfer to`,
          kind: 'choice',
          isRequired: true,
          choices: this.libraries(),
        },
      ],
      action: $localize`Preview`,
      save: async ({ toLibraryCode }) => {
        const answer = await this.api.mutate(RotatingCollectionTransferPreviewDocument, {
          id,
          toLibraryCode,
        });
        batchId = answer.batch?.id;
        return answer;
      },
    });
    if (batchId) await this.router.navigate(['/batches', batchId]);
  }
}
