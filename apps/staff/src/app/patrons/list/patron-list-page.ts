import { ChangeDetectionStrategy, Component, computed, inject, signal } from '@angular/core';
import { MatButton } from '@angular/material/button';
import { RouterLink } from '@angular/router';
import {
  Cell,
  choicesOf,
  DataTable,
  Dates,
  Icon,
  ListFilter,
  listState,
  PageHeader,
  query,
  Session,
} from '@carrel/web';
import { Block } from '../../content/publishing/reading/block';
import { patronsWithIds, SendPatrons } from '../choosing/send-patrons';
import { EXPIRY_LABELS, expiryRange } from './expiry-filter';
import {
  type PatronFilter,
  PatronFilterChoicesDocument,
  PatronRowsDocument,
} from './generated/patron-list';
import { PATRON_COLUMNS, type PatronRow } from './patron-columns';
import { PatronStatus } from './patron-status';

@Component({
  imports: [
    Block,
    Cell,
    PatronStatus,
    DataTable,
    Icon,
    ListFilter,
    MatButton,
    PageHeader,
    RouterLink,
    SendPatrons,
  ],
  changeDetection: ChangeDetectionStrategy.OnPush,
  templateUrl: './patron-list-page.html',
})
export default class PatronListPage {
  private readonly dates = inject(Dates);
  protected readonly session = inject(Session);

  protected readonly patrons = listState(PatronRowsDocument, {
    id: 'patrons',
    urlPrefix: '',
    sort: { field: 'NAME', direction: 'ASC' },
    filters: ['library', 'category', 'expiry', 'restricted', 'staff'],
    variables: (filters) => ({ filter: this.filterOf(filters) }),
  });
  protected readonly selected = signal<PatronRow[]>([]);
  protected readonly patronsWithIds = patronsWithIds;
  /** Null while nothing narrows the list, since an empty search never means everyone. */
  protected readonly found = computed(() => {
    const [search, filters] = [this.patrons.search().trim(), this.patrons.filters()];
    const { totalCount: count, isCounting } = this.patrons.data() ?? {};
    if (!count || isCounting || (!search && Object.keys(filters).length === 0)) return null;
    return {
      label: $localize`The ${count} found by the search`,
      selection: { search: { search, filter: this.filterOf(filters) } },
    };
  });
  protected readonly columns = PATRON_COLUMNS;
  protected readonly linkOf = ({ id }: PatronRow): string => `/patrons/${id}`;

  protected readonly choices = query(PatronFilterChoicesDocument).data;
  protected readonly expiries = choicesOf(EXPIRY_LABELS);
  protected readonly restrictions = choicesOf({
    yes: $localize`Restricted`,
    no: $localize`Not restricted`,
  });
  protected readonly roles = choicesOf({ yes: $localize`Staff only`, no: $localize`Not staff` });

  private filterOf({
    library,
    category,
    expiry,
    restricted,
    staff,
  }: Partial<Record<string, string>>): PatronFilter {
    return {
      libraryCode: library ? { eq: library } : undefined,
      categoryCode: category ? { eq: category } : undefined,
      expiresOn: expiryRange(expiry, this.dates.today()),
      isRestricted: restricted ? restricted === 'yes' : undefined,
      isStaff: staff ? staff === 'yes' : undefined,
    };
  }
}
