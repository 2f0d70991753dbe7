import { ChangeDetectionStrategy, Component, inject } from '@angular/core';
import { MatButton } from '@angular/material/button';
import { RouterLink } from '@angular/router';
import {
  Cell,
  Chip,
  choicesOf,
  type Column,
  DataTable,
  Dates,
  Icon,
  ListFilter,
  listState,
  PageHeader,
  query,
  type RowOf,
  Session,
} from '@carrel/web';
import { warningsOf } from '../patron-warnings';
import { EXPIRY_LABELS, expiryRange } from './expiry-filter';
import {
  PatronFilterChoicesDocument,
  PatronRowsDocument,
  type PatronRowsQuery,
} from './generated/patron-list';

type Row = RowOf<PatronRowsQuery>;

const COLUMNS: Column<Row>[] = [
  {
    id: 'name',
    label: $localize`Name`,
    value: (it) => [it.surname, it.firstName].filter(Boolean).join(', ') || it.id,
    sortBy: 'NAME',
  },
  {
    id: 'cardNumber',
    label: $localize`Card`,
    value: (it) => it.cardNumber,
    format: 'code',
    sortBy: 'CARD_NUMBER',
  },
  {
    id: 'category',
    label: $localize`Category`,
    value: (it) => it.category.name,
    sortBy: 'CATEGORY',
  },
  { id: 'library', label: $localize`Library`, value: (it) => it.library.name, sortBy: 'LIBRARY' },
  { id: 'email', label: $localize`E-mail`, value: (it) => it.email },
  { id: 'phone', label: $localize`Phone`, value: (it) => it.phone, format: 'code', isHidden: true },
  { id: 'city', label: $localize`City`, value: (it) => it.city, isHidden: true },
  { id: 'username', label: $localize`Username`, value: (it) => it.username, isHidden: true },
  {
    id: 'bornOn',
    label: $localize`Born`,
    value: (it) => it.bornOn,
    format: 'date',
    isHidden: true,
  },
  {
    id: 'enrolledOn',
    label: $localize`Enrolled`,
    value: (it) => it.enrolledOn,
    format: 'date',
    isHidden: true,
  },
  {
    id: 'expiresOn',
    label: $localize`Expires`,
    value: (it) => it.expiresOn,
    format: 'date',
    sortBy: 'EXPIRES_ON',
  },
  {
    id: 'status',
    label: $localize`Status`,
    value: (it) =>
      warningsOf(it)
        .map(({ label }) => label)
        .join(', '),
  },
  { id: 'id', label: $localize`Number`, value: (it) => it.id, sortBy: 'ID', isHidden: true },
];

@Component({
  imports: [Cell, Chip, DataTable, Icon, ListFilter, MatButton, PageHeader, RouterLink],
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
    variables: ({ library, category, expiry, restricted, staff }) => ({
      filter: {
        libraryCode: library ? { eq: library } : undefined,
        categoryCode: category ? { eq: category } : undefined,
        expiresOn: expiryRange(expiry, this.dates.today()),
        isRestricted: restricted ? restricted === 'yes' : undefined,
        isStaff: staff ? staff === 'yes' : undefined,
      },
    }),
  });
  protected readonly columns = COLUMNS;
  protected readonly warningsOf = warningsOf;
  protected readonly linkOf = ({ id }: Row): string => `/patrons/${id}`;

  protected readonly choices = query(PatronFilterChoicesDocument).data;
  protected readonly expiries = choicesOf(EXPIRY_LABELS);
  protected readonly restrictions = choicesOf({
    yes: $localize`Restricted`,
    no: $localize`Not restricted`,
  });
  protected readonly roles = choicesOf({ yes: $localize`Staff only`, no: $localize`Not staff` });
}
