import { ChangeDetectionStrategy, Component, inject } from '@angular/core';
import { MatButton } from '@angular/material/button';
import { MatMenuModule } from '@angular/material/menu';
import { RouterLink } from '@angular/router';
import { STOCK_PRESETS } from '@carrel/card-geometry';
import { Api, type Column, DataTable, Icon, listState, type RowAction } from '@carrel/web';
import { cardSizeText, sizeText } from '../card-words';
import { confirmDeleting } from '../confirm-deleting';
import {
  CardTemplateDeleteDocument,
  type CardTemplateFieldsFragment as Template,
  CardTemplatesDocument,
} from './generated/stock';
import { profileName } from './stock-choices';

@Component({
  imports: [DataTable, Icon, MatButton, MatMenuModule, RouterLink],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <ui-data-table
      i18n-label
      label="Templates"
      i18n-emptyText
      emptyText="The usual Avery sheets and CR80 cards print without a template. Add one for any other stock."
      [list]="templates"
      [columns]="columns"
      [rowLink]="linkOf"
      [rowActions]="rowActions"
    >
      <button matButton="outlined" type="button" [matMenuTriggerFor]="menu">
        <ui-icon name="add" />
        <ng-container i18n>New template</ng-container>
      </button>
    </ui-data-table>
    <mat-menu #menu>
      @for (preset of presets; track preset.name) {
        <a
          mat-menu-item
          routerLink="/cards/templates/new"
          [queryParams]="{ from: preset.name }"
          i18n
          >Like {{ preset.description }}</a
        >
      }
    </mat-menu>
  `,
})
export default class TemplatesPage {
  private readonly api = inject(Api);
  private readonly delete = confirmDeleting();

  protected readonly presets = STOCK_PRESETS;
  protected readonly templates = listState(CardTemplatesDocument, {
    id: 'card-templates',
    sort: { field: 'NAME', direction: 'ASC' },
  });
  protected readonly linkOf = ({ id }: Template): string => `/cards/templates/${id}`;
  protected readonly columns: Column<Template>[] = [
    { id: 'name', label: $localize`Name`, value: (it) => it.name, sortBy: 'NAME' },
    { id: 'description', label: $localize`Description`, value: (it) => it.description },
    {
      id: 'page',
      label: $localize`Page`,
      value: (it) => sizeText(it.pageWidth, it.pageHeight, it.unit),
    },
    { id: 'card', label: $localize`Card`, value: cardSizeText },
    { id: 'grid', label: $localize`Columns and rows`, value: (it) => `${it.columns} × ${it.rows}` },
    {
      id: 'profile',
      label: $localize`Printer profile`,
      value: (it) => it.profile && profileName(it.profile),
    },
  ];
  protected readonly rowActions: RowAction<Template>[] = [
    {
      label: $localize`Delete`,
      icon: 'bin',
      run: ({ id, name }) =>
        this.delete(name, () => this.api.mutate(CardTemplateDeleteDocument, { id })),
    },
  ];
}
