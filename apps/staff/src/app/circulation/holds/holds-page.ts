import { ChangeDetectionStrategy, Component, inject } from '@angular/core';
import { ActivatedRoute } from '@angular/router';
import { listState } from '@carrel/web';
import { currentLibrary } from '../libraries';
import { HoldsDocument } from './generated/holds';
import { HoldTable } from './hold-table';
import { HoldViewLinks } from './hold-view-links';
import { HOLD_VIEWS } from './hold-views';

@Component({
  imports: [HoldTable, HoldViewLinks],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <staff-hold-view-links>{{ view.description }}</staff-hold-view-links>
    <staff-hold-table [list]="holds" [emptyText]="view.empty" [without]="view.without" />
  `,
})
export default class HoldsPage {
  private readonly name: string = inject(ActivatedRoute).snapshot.data['name'];
  private readonly here = currentLibrary();

  protected readonly view = HOLD_VIEWS[this.name];
  protected readonly holds = listState(HoldsDocument, {
    id: `holds-${this.name}`,
    urlPrefix: '',
    sort: { field: this.view.sortBy, direction: 'ASC' },
    variables: () => ({ filter: this.view.filter(this.here()) }),
  });
}
