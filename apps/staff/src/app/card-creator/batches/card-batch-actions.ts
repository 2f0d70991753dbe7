import { inject, Injectable } from '@angular/core';
import { Router } from '@angular/router';
import { Api, Dialogs, type Failure, type Field, type Outcome, Toasts } from '@carrel/web';
import type { PatronSelectionInput } from '../../patrons/choosing/patron-choice';
import { confirmDeleting } from '../confirm-deleting';
import {
  CardBatchAddPatronsDocument,
  CardBatchCreateDocument,
  CardBatchDeleteDocument,
  CardBatchesDocument,
  type CardBatchFieldsFragment as Batch,
  CardBatchRenameDocument,
} from './generated/card-batches';

const NAME: Field = { name: 'name', label: $localize`Name`, isRequired: true, isWide: true };

type Added = Outcome & { cardBatch?: { id: string } | null; added?: number; alreadyThere?: number };

export function additionText({ added = 0, alreadyThere = 0 }: Omit<Added, 'userErrors'>): string {
  return alreadyThere > 0
    ? $localize`Added: ${added}. Already in the batch: ${alreadyThere}.`
    : $localize`Added: ${added}.`;
}

/** What a person does with card batches, from any page. */
@Injectable({ providedIn: 'root' })
export class CardBatchActions {
  private readonly api = inject(Api);
  private readonly dialogs = inject(Dialogs);
  private readonly router = inject(Router);
  private readonly toasts = inject(Toasts);
  private readonly confirm = confirmDeleting();

  create(selection?: PatronSelectionInput): Promise<void> {
    return this.fill<{ name: string }>($localize`New card batch`, NAME, ({ name }) =>
      this.api.mutate(CardBatchCreateDocument, { name, selection }),
    );
  }

  /** Offers the batches there are, and a new one. */
  async addToOne(selection: PatronSelectionInput): Promise<void> {
    const found = await this.api
      .fetch(CardBatchesDocument, { limit: 200 })
      .catch((failure: Failure) => this.toasts.failed(failure.message));
    if (!found) return;
    const choices = found.cardBatches.nodes.map(({ id, name }) => ({
      value: `#${id}`,
      label: name,
    }));
    if (choices.length === 0) return this.create(selection);
    const field: Field = {
      ...NAME,
      label: $localize`Card batch`,
      kind: 'choice',
      choices,
      takesOther: true,
      hint: $localize`Choose one, or type the name of a new one.`,
    };
    await this.fill<{ name: string }>($localize`Add to a card batch`, field, ({ name }) =>
      choices.some(({ value }) => value === name)
        ? this.api.mutate(CardBatchAddPatronsDocument, { id: name.slice(1), selection })
        : this.api.mutate(CardBatchCreateDocument, { name, selection }),
    );
  }

  rename(batch: Batch): Promise<boolean> {
    return this.dialogs.form<{ name: string }>({
      title: $localize`Rename ${batch.name}`,
      fields: [NAME],
      initial: batch,
      save: ({ name }) => this.api.mutate(CardBatchRenameDocument, { id: batch.id, name }),
    });
  }

  delete({ id, name }: Batch): Promise<boolean> {
    const message = $localize`The batch goes for good. Its patrons stay as they are.`;
    return this.confirm(name, () => this.api.mutate(CardBatchDeleteDocument, { id }), message);
  }

  private async fill<Values>(
    title: string,
    field: Field,
    send: (values: Values) => Promise<Added>,
  ): Promise<void> {
    let answer: Added | undefined;
    await this.dialogs.form<Values>({
      title,
      fields: [field],
      save: async (values) => (answer = await send(values)),
    });
    if (!answer?.cardBatch) return;
    if (answer.added || answer.alreadyThere) this.toasts.done(additionText(answer));
    await this.router.navigate(['/cards/batches', answer.cardBatch.id]);
  }
}
