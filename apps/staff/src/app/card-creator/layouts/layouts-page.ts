import { ChangeDetectionStrategy, Component, inject } from '@angular/core';
import { MatButton } from '@angular/material/button';
import { RouterLink } from '@angular/router';
import {
  Api,
  Cell,
  type Column,
  DataTable,
  Dialogs,
  Icon,
  listState,
  type RowAction,
  type RowOf,
} from '@carrel/web';
import { asInput, cardSizeText, NAME_FIELD, SIDES } from '../card-words';
import { confirmDeleting } from '../confirm-deleting';
import { SampleCard } from '../drawing/sample-card';
import {
  CardLayoutCreateDocument,
  CardLayoutDeleteDocument,
  type CardLayoutsQuery,
  OneCardLayoutDocument,
  CardLayoutsDocument,
} from './generated/layouts';
import { LayoutPicture } from './layout-picture';

type Layout = RowOf<CardLayoutsQuery>;

@Component({
  imports: [Cell, DataTable, Icon, LayoutPicture, MatButton, RouterLink],
  providers: [SampleCard],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <ui-data-table
      i18n-label
      label="Layouts"
      i18n-emptyText
      emptyText="No card has been designed yet."
      [list]="layouts"
      [columns]="columns"
      [rowLink]="linkOf"
      [rowActions]="rowActions"
    >
      <a matButton="outlined" routerLink="/cards/layouts/new">
        <ui-icon name="add" />
        <ng-container i18n>New layout</ng-container>
      </a>
      <ng-template uiCell="picture" [of]="layouts" let-row>
        <staff-layout-picture [layoutId]="row.id" />
      </ng-template>
    </ui-data-table>
  `,
})
export default class LayoutsPage {
  private readonly api = inject(Api);
  private readonly dialogs = inject(Dialogs);
  private readonly delete = confirmDeleting();

  protected readonly layouts = listState(CardLayoutsDocument, {
    id: 'card-layouts',
    sort: { field: 'NAME', direction: 'ASC' },
  });
  protected readonly linkOf = ({ id }: Layout): string => `/cards/layouts/${id}`;
  protected readonly columns: Column<Layout>[] = [
    { id: 'name', label: $localize`Name`, value: (it) => it.name, sortBy: 'NAME' },
    { id: 'picture', label: $localize`Picture`, value: () => null },
    { id: 'side', label: $localize`Side`, value: (it) => SIDES[it.side], sortBy: 'SIDE' },
    { id: 'size', label: $localize`Card`, value: cardSizeText, format: 'code' },
  ];
  protected readonly rowActions: RowAction<Layout>[] = [
    { label: $localize`Copy`, icon: 'contentCopy', run: (layout) => this.copy(layout) },
    {
      label: $localize`Delete`,
      icon: 'bin',
      run: ({ id, name }) =>
        this.delete(name, () => this.api.mutate(CardLayoutDeleteDocument, { id })),
    },
  ];

  private copy(layout: Layout): Promise<boolean> {
    return this.dialogs.form<{ name: string }>({
      title: $localize`Copy ${layout.name}`,
      fields: [NAME_FIELD],
      initial: { name: $localize`Copy of ${layout.name}` },
      save: async ({ name }) => {
        const original = await this.api.fetch(OneCardLayoutDocument, { id: layout.id }).then(
          ({ cardLayout }) => cardLayout,
          () => null,
        );
        if (!original)
          return { userErrors: [{ message: $localize`The layout could not be read.` }] };
        const input = { ...asInput(original), elements: original.elements.map(asInput), name };
        return this.api.mutate(CardLayoutCreateDocument, { input });
      },
    });
  }
}
