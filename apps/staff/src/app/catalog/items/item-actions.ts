import { inject, Injectable } from '@angular/core';
import { Api, Dates, Dialogs, type Field, type RowOf, Session, Toasts } from '@carrel/web';
import { UploadPicker } from '../../content/publishing/files/upload-picker';
import { CatalogChoicesDocument } from '../generated/catalog';
import {
  type HoldingsQuery,
  ItemCreateDocument,
  ItemDeleteDocument,
  ItemUpdateDocument,
  ItemValueChoicesDocument,
} from './generated/items';
import { itemFields, sendItem, STATES } from './item-fields';

export type Holding = RowOf<HoldingsQuery>;

/** The dialogs that add, edit and delete an item. */
@Injectable({ providedIn: 'root' })
export class ItemActions {
  private readonly api = inject(Api);
  private readonly dialogs = inject(Dialogs);
  private readonly toasts = inject(Toasts);
  private readonly session = inject(Session);
  private readonly dates = inject(Dates);
  private readonly uploads = inject(UploadPicker);

  /** A further copy starts out like the one given. */
  async add(recordId: string, like?: Holding): Promise<void> {
    const fields = await this.fields();
    if (!fields) return;
    const { itemTypeCode = 'BK', location, callNumber, price, collectionCode } = like ?? {};
    const homeLibraryCode = this.session.viewer()?.library?.code;
    const isSaved = await this.dialogs.form({
      title: $localize`New item`,
      fields: fields.filter(({ name }) => name !== 'currentLibraryCode'),
      initial: {
        itemTypeCode,
        location,
        callNumber,
        price,
        collectionCode,
        homeLibraryCode,
        acquiredOn: this.dates.today(),
      },
      save: (values) =>
        sendItem(values, (input) => this.api.mutate(ItemCreateDocument, { recordId, input })),
    });
    if (isSaved) this.toasts.done($localize`Item added.`);
  }

  async edit(item: Holding): Promise<void> {
    const fields = await this.fields();
    if (!fields) return;
    const states = STATES.map((name) => [name, item[name] ? String(item[name]) : null]);
    const isSaved = await this.dialogs.form({
      title: $localize`Edit item ${item.barcode ?? ''}`,
      fields,
      initial: { ...item, ...Object.fromEntries(states) },
      save: (_, changes) =>
        sendItem(changes, (input) => this.api.mutate(ItemUpdateDocument, { id: item.id, input })),
    });
    if (isSaved) this.toasts.done($localize`Saved.`);
  }

  async delete({ id, barcode }: Holding): Promise<void> {
    const isDeleted = await this.dialogs.confirm({
      title: barcode ? $localize`Delete item ${barcode}?` : $localize`Delete this item?`,
      message: $localize`This can't be undone. To keep its history, mark it as withdrawn instead.`,
      action: $localize`Delete`,
      isDestructive: true,
      run: () => this.api.mutate(ItemDeleteDocument, { id }),
    });
    if (isDeleted) this.toasts.done($localize`Deleted.`);
  }

  private async fields(): Promise<Field[] | null> {
    const answers = await Promise.all([
      this.api.fetch(CatalogChoicesDocument, {}),
      this.api.fetch(ItemValueChoicesDocument, {}),
    ]).catch((failure) => void this.toasts.report({ userErrors: [failure] }));
    if (!answers) return null;
    const picker = this.uploads.forField();
    return itemFields(...answers).map((field) =>
      field.name === 'url' ? { ...field, picker } : field,
    );
  }
}
