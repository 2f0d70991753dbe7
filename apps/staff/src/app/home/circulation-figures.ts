import { ChangeDetectionStrategy, Component, computed, inject } from '@angular/core';
import { PageState, query, Session } from '@carrel/web';
import { DeskCountsDocument } from '../circulation/generated/circulation';
import { currentLibrary } from '../circulation/libraries';
import { CIRCULATE, SEE_PATRONS } from '../circulation/permissions';
import { type Figure, Figures } from './figures';

@Component({
  selector: 'staff-circulation-figures',
  imports: [Figures, PageState],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `<ui-page-state [of]="counts"
    ><staff-figures [figures]="figures()" [counts]="counts.data()"
  /></ui-page-state>`,
})
export class CirculationFigures {
  private readonly session = inject(Session);
  private readonly here = currentLibrary();

  protected readonly counts = query(DeskCountsDocument, () => ({
    here: this.here(),
    mayCirculate: this.session.may(CIRCULATE),
    maySeePatrons: this.session.may(SEE_PATRONS),
  }));
  protected readonly figures = computed<Figure[]>(() => [
    {
      key: 'overdue',
      label: $localize`Overdue loans`,
      icon: 'schedule',
      tone: 'tone-warn',
      link: '/circulation/overdue',
      filter: { library: this.here() },
    },
    {
      key: 'pull',
      label: $localize`Holds to pull`,
      icon: 'menuBook',
      tone: 'tone-info',
      link: '/circulation/holds/pull',
    },
    {
      key: 'waiting',
      label: $localize`Holds waiting`,
      icon: 'bookmark',
      tone: 'tone-good',
      link: '/circulation/holds/waiting',
    },
    {
      key: 'clear',
      label: $localize`Holds to take off the shelf`,
      icon: 'undo',
      tone: 'tone-neutral',
      link: '/circulation/holds/clear',
    },
  ]);
}
