import { ChangeDetectionStrategy, Component, inject } from '@angular/core';
import { Dates, PageState, query } from '@carrel/web';
import { EXPIRY_LABELS, expiryRange } from '../patrons/list/expiry-filter';
import { type Figure, Figures } from './figures';
import { PatronFiguresDocument } from './generated/home';

@Component({
  selector: 'staff-patron-figures',
  imports: [Figures, PageState],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <ui-page-state [of]="counts">
      <staff-figures [figures]="figures" [counts]="counts.data()" />
    </ui-page-state>
  `,
})
export class PatronFigures {
  private readonly dates = inject(Dates);

  protected readonly counts = query(PatronFiguresDocument, () => ({
    expiring: { expiresOn: expiryRange('soon', this.dates.today()) },
    expired: { expiresOn: expiryRange('expired', this.dates.today()) },
  }));

  protected readonly figures: Figure[] = [
    { key: 'all', label: $localize`Patrons`, icon: 'group', tone: 'tone-info', link: '/patrons' },
    {
      key: 'expiring',
      label: EXPIRY_LABELS.soon,
      icon: 'schedule',
      tone: 'tone-neutral',
      link: '/patrons',
      filter: { expiry: 'soon' },
    },
    {
      key: 'expired',
      label: EXPIRY_LABELS.expired,
      icon: 'eventBusy',
      tone: 'tone-warn',
      link: '/patrons',
      filter: { expiry: 'expired' },
    },
    {
      key: 'restricted',
      label: $localize`Restricted`,
      icon: 'block',
      tone: 'tone-bad',
      link: '/patrons',
      filter: { restricted: 'yes' },
    },
  ];
}
