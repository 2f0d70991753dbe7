import { DateScalar, type LocalDate, quoted, type UserError, userError } from '@carrel/core';
import { Field, InputType } from '@nestjs/graphql';
import type { PatronRecord } from '../records/patron-record';
import { findByCode } from '../rules/field-rules';
import type { PatronPolicy } from '../rules/patron-policy';
import { PatronSelection } from '../selection/patron-selection';

@InputType('PatronDeletionInput', {
  description:
    'Which patrons to delete. They must meet every condition given, and at least one is needed.',
})
export class DeletionCriteria {
  @Field(() => PatronSelection, { nullable: true, description: 'Among these patrons.' })
  selection?: PatronSelection | null;

  @Field(() => DateScalar, {
    nullable: true,
    description: 'With nothing checked out, renewed or returned on or after this day.',
  })
  notBorrowedSince?: LocalDate | null;

  @Field(() => DateScalar, { nullable: true, description: 'With an expiry date before this day.' })
  expiresBefore?: LocalDate | null;

  @Field(() => [String], { nullable: true, description: 'In one of these categories.' })
  categoryCodes?: string[] | null;

  @Field(() => [String], { nullable: true, description: 'At home in one of these libraries.' })
  libraryCodes?: string[] | null;
}

/** The conditions other than the selection, in words. */
export function conditionsOf(criteria: DeletionCriteria): string[] {
  const { notBorrowedSince, expiresBefore, categoryCodes, libraryCodes } = criteria;
  return [
    notBorrowedSince && `no loan since ${notBorrowedSince}`,
    expiresBefore && `expiry before ${expiresBefore}`,
    categoryCodes?.length && `category ${categoryCodes.join(' or ')}`,
    libraryCodes?.length && `library ${libraryCodes.join(' or ')}`,
  ].filter((words): words is string => Boolean(words));
}

export function criteriaErrors(criteria: DeletionCriteria, policy: PatronPolicy): UserError[] {
  if (!criteria.selection && conditionsOf(criteria).length === 0)
    return [userError('EMPTY_FILTER', 'Choose some patrons, or set at least one condition.')];
  const unknown = (
    field: 'categoryCodes' | 'libraryCodes',
    known: Map<string, unknown>,
    noun: string,
  ): UserError[] =>
    (criteria[field] ?? [])
      .filter((code) => !findByCode(known, code))
      .map((code) => userError('NOT_FOUND', `There is no ${noun} ${quoted(code)}.`, field));
  const isFuture = (criteria.notBorrowedSince ?? '') > policy.today;
  return [
    ...unknown('categoryCodes', policy.categories, 'patron category'),
    ...unknown('libraryCodes', policy.libraries, 'library'),
    ...(isFuture
      ? [
          userError(
            'INVALID',
            'Nobody has borrowed since a day that is yet to come.',
            'notBorrowedSince',
          ),
        ]
      : []),
  ];
}

/** What in the record itself keeps a patron from being deleted. */
export function reasonsToKeep({ isProtected, permissions }: PatronRecord): string[] {
  return [
    ...(isProtected ? ['The patron is marked as protected.'] : []),
    ...(permissions?.length ? ['The patron has staff permissions.'] : []),
  ];
}

/** A newcomer has not borrowed since any day, which is seldom what was meant. */
export function newcomerWarning(
  { enrolledOn }: PatronRecord,
  { notBorrowedSince }: DeletionCriteria,
): string | null {
  return notBorrowedSince && enrolledOn && enrolledOn >= notBorrowedSince
    ? `Has never borrowed, but enrolled only on ${enrolledOn}.`
    : null;
}
