import type { Column, RowOf } from '@carrel/web';
import { warningsOf } from '../patron-warnings';
import type { PatronRowsQuery } from './generated/patron-list';

export type PatronRow = RowOf<PatronRowsQuery>;

export const PATRON_COLUMNS: Column<PatronRow>[] = [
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
