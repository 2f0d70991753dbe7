import { inject, Injectable } from '@angular/core';
import { Router } from '@angular/router';
import { Api, Dialogs, type Failure, type Field, Toasts } from '@carrel/web';
import { PatronListChoicesDocument } from '../choosing/generated/choosing';
import {
  PatronListAddPatronsDocument,
  PatronListCreateDocument,
  type PatronListFieldsFragment as List,
  type PatronListInput,
  PatronListsDeleteDocument,
  PatronListUpdateDocument,
  type PatronSelectionInput,
} from './generated/lists';

export const LISTS_PATH = '/patrons/lists';

const FIELDS: Field[] = [
  { name: 'name', label: $localize`Name`, isRequired: true, isWide: true },
  {
    name: 'isShared',
    label: $localize`Shared`,
    kind: 'switch',
    isWide: true,
    hint: $localize`Everyone who manages patron lists sees it, and may add and remove patrons.`,
  },
];

export function additionText({
  added = 0,
  alreadyThere = 0,
}: {
  added?: number;
  alreadyThere?: number;
}): string {
  return alreadyThere > 0
    ? $localize`Added: ${added}. Already on the list: ${alreadyThere}.`
    : $localize`Added: ${added}.`;
}

/** What a person does with lists, from any page. */
@Injectable({ providedIn: 'root' })
export class ListActions {
  private readonly api = inject(Api);
  private readonly dialogs = inject(Dialogs);
  private readonly router = inject(Router);
  private readonly toasts = inject(Toasts);

  async create(selection?: PatronSelectionInput): Promise<void> {
    let id: string | undefined;
    await this.dialogs.form<PatronListInput>({
      title: selection ? $localize`Save as a list` : $localize`New list`,
      fields: FIELDS,
      save: async (input) => {
        const answer = await this.api.mutate(PatronListCreateDocument, { input, selection });
        id = answer.list?.id;
        return answer;
      },
    });
    if (id) await this.router.navigate([LISTS_PATH, id]);
  }

  async addToOne(selection: PatronSelectionInput): Promise<unknown> {
    const answer = await this.api
      .fetch(PatronListChoicesDocument, {})
      .catch((failure: Failure) => this.toasts.failed(failure.message));
    if (!answer) return undefined;
    const choices = answer.patronLists.nodes.map(({ id, name }) => ({ value: id, label: name }));
    if (choices.length === 0) return this.create(selection);
    return this.dialogs.form<{ id: string }>({
      title: $localize`Add to a list`,
      action: $localize`Add`,
      fields: [
        {
          name: 'id',
          label: $localize`Patron list`,
          kind: 'choice',
          isRequired: true,
          isWide: true,
          choices,
        },
      ],
      save: async ({ id }) => {
        const added = await this.api.mutate(PatronListAddPatronsDocument, { id, selection });
        if (added.list) this.toasts.done(additionText(added));
        return added;
      },
    });
  }

  edit(list: List): Promise<boolean> {
    return this.dialogs.form<PatronListInput>({
      title: $localize`Edit ${list.name}`,
      fields: FIELDS,
      initial: list,
      save: (_, input) => this.api.mutate(PatronListUpdateDocument, { id: list.id, input }),
    });
  }

  async delete(lists: List[]): Promise<boolean> {
    const isDeleted = await this.dialogs.confirm({
      title:
        lists.length === 1
          ? $localize`Delete ${lists[0].name}?`
          : $localize`Delete ${lists.length} lists?`,
      message: $localize`The patrons themselves stay. This can't be undone.`,
      action: $localize`Delete`,
      isDestructive: true,
      run: () => this.api.mutate(PatronListsDeleteDocument, { ids: lists.map(({ id }) => id) }),
    });
    if (isDeleted) this.toasts.done($localize`Deleted.`);
    return isDeleted;
  }
}
