import { inject, Injectable, untracked } from '@angular/core';
import { Api, Dialogs, type Field, Session, StoredCart, Toasts } from '@carrel/web';
import {
  OwnTitleListsDocument,
  type OwnTitleListsQuery,
  TitleListAddDocument,
  TitleListCreateDocument,
} from './generated/collecting';

export const LISTS_LINK = '/community/lists';

export interface ListValues {
  name: string;
  isPublic: boolean;
}

export const LIST_FIELDS: Field[] = [
  { name: 'name', label: $localize`Name`, isRequired: true, isWide: true },
  {
    name: 'isPublic',
    label: $localize`Show it in the public catalogue`,
    kind: 'switch',
    isWide: true,
  },
];

export function changeableLists(answer?: OwnTitleListsQuery): { id: string; name: string }[] {
  const others = answer?.others.nodes.filter(({ canChange }) => canChange) ?? [];
  return [...(answer?.titleLists.nodes ?? []), ...others];
}

/** Puts records in the cart or on a list, and says so. */
@Injectable({ providedIn: 'root' })
export class Collecting {
  private readonly api = inject(Api);
  private readonly dialogs = inject(Dialogs);
  private readonly toasts = inject(Toasts);
  private readonly session = inject(Session);
  private readonly carts = new Map<string, StoredCart>();

  /** Colleagues who share a desk's browser have a cart each. */
  get cart(): StoredCart {
    const key = `carrel.cart.staff-${this.session.viewer()?.id}`;
    const cart = this.carts.get(key) ?? untracked(() => new StoredCart(key));
    this.carts.set(key, cart);
    return cart;
  }

  addToCart(ids: string[]): void {
    const refusal = this.cart.add(ids);
    if (refusal) this.toasts.failed(refusal);
    else this.toasts.done($localize`Added to the cart.`);
  }

  async addToList({ id, name }: { id: string; name: string }, titleIds: string[]): Promise<void> {
    this.toasts.report(
      await this.api.mutate(TitleListAddDocument, { id, titleIds }),
      $localize`Saved to “${name}”.`,
    );
  }

  /** Asks which list is to get all the records of a report's result. */
  async addResultToList(reportResultId: string): Promise<void> {
    const answer = await this.api
      .fetch(OwnTitleListsDocument, {})
      .catch((failure) => void this.toasts.report({ userErrors: [failure] }));
    if (!answer) return;
    const choices = changeableLists(answer).map(({ id, name }) => ({ value: id, label: name }));
    if (choices.length === 0) return this.newList([], reportResultId);
    const isAdded = await this.dialogs.form<{ id: string }>({
      title: $localize`Add to a list`,
      action: $localize`Add`,
      fields: [
        {
          name: 'id',
          label: $localize`List`,
          kind: 'choice',
          choices,
          isRequired: true,
          isWide: true,
        },
      ],
      save: ({ id }) => this.api.mutate(TitleListAddDocument, { id, titleIds: [], reportResultId }),
    });
    if (isAdded) this.toasts.done($localize`Added to the list.`);
  }

  async newList(titleIds: string[] = [], reportResultId?: string): Promise<void> {
    const isMade = await this.dialogs.form<ListValues>({
      title: $localize`New list`,
      fields: LIST_FIELDS,
      save: (input) =>
        this.api.mutate(TitleListCreateDocument, { input, titleIds, reportResultId }),
    });
    if (isMade) this.toasts.done($localize`The list was made.`);
  }
}
