import { ADMINISTRATION_LOG } from '@carrel/admin';
import {
  addMonths,
  codeErrors,
  type EditableTable,
  List,
  type LocalDate,
  type UserError,
  userError,
} from '@carrel/core';
import { PatronCategory } from './patron-category.entity';

export const CATEGORY_LIST = new List<PatronCategory>({
  name: 'PatronCategory',
  node: PatronCategory,
  key: 'code',
  sorts: { NAME: ['name'], CODE: ['code'], TYPE: ['type'] },
  searches: ['code', 'name'],
});

export const PATRON_CATEGORY_TABLE: EditableTable<PatronCategory> = {
  entity: PatronCategory,
  key: 'code',
  noun: 'patron category',
  auditModule: ADMINISTRATION_LOG,
  inUseWhile: 'patrons belong to it',
  check: (category) => [...codeErrors(category.code), ...enrolmentErrors(category)],
};

function enrolmentErrors({ enrolmentMonths, enrolmentUntil }: PatronCategory): UserError[] {
  if ((enrolmentMonths == null) === (enrolmentUntil == null)) {
    return [
      userError('INVALID', 'Give either a number of months or an end date.', 'enrolmentMonths'),
    ];
  }
  return enrolmentMonths != null && (enrolmentMonths < 1 || enrolmentMonths > 1200)
    ? [userError('INVALID', 'A membership runs from 1 to 1,200 months.', 'enrolmentMonths')]
    : [];
}

/** The last day of a membership that starts on the given day. */
export function expiryFrom(category: PatronCategory, start: LocalDate): LocalDate {
  return category.enrolmentUntil ?? addMonths(start, category.enrolmentMonths ?? 0);
}

export function renewedExpiry(
  category: PatronCategory,
  expiresOn: LocalDate | null,
  today: LocalDate,
  base: 'now' | 'dateexpiry' | 'combination',
): LocalDate {
  const countsFromExpiry =
    expiresOn && (base === 'dateexpiry' || (base === 'combination' && expiresOn > today));
  return expiryFrom(category, countsFromExpiry ? expiresOn : today);
}
