import { ChangeDetectionStrategy, Component, computed, inject, linkedSignal } from '@angular/core';
import { toSignal } from '@angular/core/rxjs-interop';
import { ActivatedRoute, Router, RouterLink } from '@angular/router';
import { query, Session } from '@carrel/web/start';
import close from '@material-symbols/svg-400/rounded/close.svg';
import tune from '@material-symbols/svg-400/rounded/tune.svg';
import { HoldButton } from '../account/hold-button';
import { Block } from '../content/block';
import { Icon } from '../kit/icon';
import { pageTitle } from '../kit/page-title';
import { Pager } from '../kit/pager';
import { State } from '../kit/state';
import { TitleActions } from '../lists/title-actions';
import { Facets } from './facets';
import { OpacSearchDocument } from './generated/search';
import { FACETS, ORDERS, searchOf } from './search-address';
import { TitleCard } from './title-card';

@Component({
  imports: [Block, Facets, HoldButton, Icon, Pager, RouterLink, State, TitleActions, TitleCard],
  changeDetection: ChangeDetectionStrategy.OnPush,
  templateUrl: './search-page.html',
  styleUrl: './search-page.scss',
})
export default class SearchPage {
  private readonly router = inject(Router);
  protected readonly session = inject(Session);
  protected readonly params = toSignal(inject(ActivatedRoute).queryParams, { requireSync: true });
  protected readonly asked = computed(() => searchOf(this.params()));
  protected readonly results = query(OpacSearchDocument, this.asked, { keepPrevious: true });

  /** Whether there are more results than were counted. */
  protected readonly isCut = computed(
    () => this.results.data()?.titleSearch.totalCount === (this.asked().countUpTo ?? NaN),
  );

  protected readonly icons = { close, tune };
  protected readonly orders = ORDERS;
  /** On a phone, until one is chosen. A wide screen always shows them. */
  protected readonly showsFacets = linkedSignal({ source: this.params, computation: () => false });
  protected readonly none = $localize`Nothing was found. Check the spelling, or try fewer words or filters.`;

  protected readonly heading = computed(() => {
    const { search } = this.asked();
    return search ? $localize`Results for “${search}”` : $localize`The catalogue`;
  });

  protected readonly chosen = computed(() =>
    FACETS.flatMap(({ name }) => {
      const value = this.asked().filter?.[name];
      const known = this.results
        .data()
        ?.titleSearch.facets[name].find((each) => each.value === value);
      return value ? [{ name, label: known?.label ?? value }] : [];
    }),
  );

  constructor() {
    pageTitle(this.heading);
  }

  protected set(name: string, value: string | null): void {
    void this.router.navigate([], {
      queryParams: { [name]: value, page: null },
      queryParamsHandling: 'merge',
    });
  }
}
