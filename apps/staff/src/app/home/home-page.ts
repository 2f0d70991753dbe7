import { ChangeDetectionStrategy, Component, computed, inject } from '@angular/core';
import { Dates, PageHeader, Session } from '@carrel/web';

import { Block } from '../content/publishing/reading/block';
import { News } from '../content/publishing/reading/news';
import { Navigation } from '../navigation/navigation';
import { DestinationCards } from '../shell/destination-cards';
import { CirculationFigures } from './circulation-figures';
import { PatronFigures } from './patron-figures';
import { RecentBatches } from './recent-batches';
import { WaitingWork } from './waiting-work';

@Component({
  imports: [
    Block,
    CirculationFigures,
    DestinationCards,
    News,
    PageHeader,
    PatronFigures,
    RecentBatches,
    WaitingWork,
  ],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <ui-page-header
      i18n-documentTitle
      documentTitle="Home"
      i18n-description
      description="You are working at {{ session.viewer()?.library?.name }}."
      [heading]="greeting()"
    />
    @let seesPatrons = session.may('borrowers.list_borrowers');
    @if (seesPatrons || navigation.offers('/circulation')) {
      <div class="stack figures">
        <staff-circulation-figures />
        @if (seesPatrons) {
          <staff-patron-figures />
        }
      </div>
    }
    <staff-waiting-work />
    <div class="columns">
      <div class="stack main">
        <staff-news />
        <staff-block location="IntranetmainUserBlock" />
        @if (navigation.offers('/batches')) {
          <staff-recent-batches />
        }
      </div>
      <staff-destination-cards place="quick" i18n-heading heading="Quick actions" />
    </div>
  `,
  styles: `
    .figures {
      --gap: 12px;
      margin-bottom: 28px;
    }
    .columns {
      display: flex;
      flex-wrap: wrap;
      gap: 28px 24px;
    }
    .main {
      --gap: 28px;
      --block-margin: 0;
      flex: 2 1 440px;
    }
    .main:not(:has(> :not([hidden]))) {
      display: none;
    }
    staff-destination-cards {
      flex: 1 1 290px;
    }
  `,
})
export default class HomePage {
  private readonly dates = inject(Dates);
  protected readonly session = inject(Session);
  protected readonly navigation = inject(Navigation);

  protected readonly greeting = computed(() => {
    const name = this.session.viewer()?.name;
    const { time } = this.dates.local(Date.now());
    if (time < '12:00') return $localize`Good morning, ${name}`;
    return time < '18:00' ? $localize`Good afternoon, ${name}` : $localize`Good evening, ${name}`;
  });
}
