import { inject, Injectable } from '@angular/core';
import {
  Api,
  Dates,
  Dialogs,
  type Field,
  type Outcome,
  type RowOf,
  Session,
  Toasts,
  type Values,
} from '@carrel/web';
import { CatalogChoicesDocument } from '../generated/catalog';
import { withAmounts } from './amounts';
import {
  type HoldingsQuery,
  ItemCreateDocument,
  ItemDeleteDocument,
  type ItemInput,
  ItemUpdateDocument,
  ItemValueChoicesDocument,
} from './generated/items';

export type Holding = RowOf<HoldingsQuery>;

const STATES = ['notForLoanState', 'lostState', 'damagedState', 'withdrawnState'] as const;

/** A state is a number in the graph, and a choice's value is text. */
function send(
  values: Partial<Values>,
  save: (input: ItemInput) => Promise<Outcome>,
): Promise<Outcome> {
  const states = STATES.filter((name) => name in values).map((name) => [
    name,
    Number(values[name]),
  ]);
  const input: ItemInput = { ...values, ...Object.fromEntries(states) };
  return withAmounts(input, ['price', 'acquisitionPrice'], save);
}

/** The dialogs that add, edit and delete an item. */
@Injectable({ providedIn: 'root' })
export class ItemActions {
  private readonly api = inject(Api);
  private readonly dialogs = inject(Dialogs);
  private readonly toasts = inject(Toasts);
  private readonly session = inject(Session);
  private readonly dates = inject(Dates);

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
        send(values, (input) => this.api.mutate(ItemCreateDocument, { recordId, input })),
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
        send(changes, (input) => this.api.mutate(ItemUpdateDocument, { id: item.id, input })),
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
    const [{ libraries, itemTypes }, { authorisedValues }] = answers;
    const from = (category: string): Partial<Field> => ({
      kind: 'choice',
      choices: authorisedValues.nodes.filter(
        ({ categoryCode, value }) => categoryCode === category && value !== '0',
      ),
    });
    const library: Partial<Field> = { kind: 'choice', isRequired: true, choices: libraries.nodes };
    const no = $localize`No`;
    return [
      { name: 'barcode', label: $localize`Barcode` },
      {
        name: 'itemTypeCode',
        label: $localize`Item type`,
        kind: 'choice',
        isRequired: true,
        choices: itemTypes.nodes,
      },
      { name: 'homeLibraryCode', label: $localize`Home library`, ...library },
      { name: 'currentLibraryCode', label: $localize`Current library`, ...library },
      { name: 'location', label: $localize`Location`, ...from('LOC') },
      { name: 'callNumber', label: $localize`Call number` },
      { name: 'collectionCode', label: $localize`Collection`, ...from('CCODE') },
      { name: 'enumeration', label: $localize`Volume or issue` },
      { name: 'copyNumber', label: $localize`Copy number` },
      { name: 'price', label: $localize`Replacement price` },
      { name: 'acquisitionPrice', label: $localize`Price paid` },
      { name: 'acquiredOn', label: $localize`Acquired on`, kind: 'date' },
      { name: 'url', label: $localize`Web address` },
      {
        name: 'notForLoanState',
        label: $localize`Not for loan`,
        noneLabel: no,
        ...from('NOT_LOAN'),
      },
      { name: 'lostState', label: $localize`Lost`, noneLabel: no, ...from('LOST') },
      { name: 'damagedState', label: $localize`Damaged`, noneLabel: no, ...from('DAMAGED') },
      { name: 'withdrawnState', label: $localize`Withdrawn`, noneLabel: no, ...from('WITHDRAWN') },
      { name: 'publicNote', label: $localize`Public note`, kind: 'note' },
      { name: 'staffNote', label: $localize`Staff note`, kind: 'note' },
    ];
  }
}
