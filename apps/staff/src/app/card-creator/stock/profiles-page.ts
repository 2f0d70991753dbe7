import { ChangeDetectionStrategy, Component, inject } from '@angular/core';
import { MatButton } from '@angular/material/button';
import { RouterLink } from '@angular/router';
import { figure } from '@carrel/card-geometry';
import { Api, type Column, DataTable, Icon, listState, type RowAction } from '@carrel/web';
import { confirmDeleting } from '../confirm-deleting';
import {
  PrinterProfileDeleteDocument,
  type PrinterProfileFieldsFragment as Profile,
  PrinterProfilesDocument,
} from './generated/stock';
import { profileName, stockChoices } from './stock-choices';

@Component({
  imports: [DataTable, Icon, MatButton, RouterLink],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <ui-data-table
      i18n-label
      label="Printer profiles"
      i18n-emptyText
      emptyText="You need a profile only if a printer puts the cards a little out of place."
      [list]="profiles"
      [columns]="columns"
      [rowLink]="linkOf"
      [rowActions]="rowActions"
    >
      <a matButton="outlined" routerLink="/cards/profiles/new">
        <ui-icon name="add" />
        <ng-container i18n>New profile</ng-container>
      </a>
    </ui-data-table>
  `,
})
export default class ProfilesPage {
  private readonly api = inject(Api);
  private readonly delete = confirmDeleting();
  private readonly stocks = stockChoices();

  protected readonly profiles = listState(PrinterProfilesDocument, {
    id: 'printer-profiles',
    sort: { field: 'PRINTER_NAME', direction: 'ASC' },
  });
  protected readonly linkOf = ({ id }: Profile): string => `/cards/profiles/${id}`;
  protected readonly columns: Column<Profile>[] = [
    {
      id: 'printer',
      label: $localize`Printer`,
      value: (it) => it.printerName,
      sortBy: 'PRINTER_NAME',
    },
    { id: 'bin', label: $localize`Paper bin`, value: (it) => it.paperBin },
    {
      id: 'offset',
      label: $localize`Offset, right and down`,
      value: (it) => `${figure(it.offsetX, it.unit)}, ${figure(it.offsetY, it.unit)}`,
    },
    {
      id: 'creep',
      label: $localize`Creep, right and down`,
      value: (it) => `${figure(it.creepX, it.unit)}, ${figure(it.creepY, it.unit)}`,
    },
    {
      id: 'templates',
      label: $localize`Templates`,
      value: ({ id }) =>
        this.stocks
          .all()
          .flatMap(({ name, profile }) => (profile?.id === id ? name : []))
          .join(', '),
    },
  ];
  protected readonly rowActions: RowAction<Profile>[] = [
    {
      label: $localize`Delete`,
      icon: 'bin',
      run: (it) =>
        this.delete(profileName(it), () =>
          this.api.mutate(PrinterProfileDeleteDocument, { id: it.id }),
        ),
    },
  ];
}
