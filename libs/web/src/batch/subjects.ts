/** What the screens need to know about the things that a batch's rows are about. */
export interface Subject {
  /** The heading of the column that names them. */
  heading: string;
  one: string;
  many(count: string): string;
  page?: { path: string; permission: string };
  /** The fields whose values hold days, which the server words as yyyy-mm-dd, or ISO instants. */
  dayFields: RegExp;
  /** What is shown first of a whole record, beyond what its label says. */
  keyFields: string[];
}

/** By `Batch.subjectType`. A module whose batches have a new type of subject adds it here. */
const SUBJECTS: Record<string, Subject | undefined> = {
  record: {
    heading: $localize`Title`,
    one: $localize`1 record`,
    many: (count) => $localize`${count} records`,
    page: { path: '/catalog/records', permission: 'catalogue' },
    dayFields: /^item/,
    keyFields: ['marc.100', 'marc.020', 'marc.260', 'marc.264'],
  },
  item: {
    heading: $localize`Item`,
    one: $localize`1 item`,
    many: (count) => $localize`${count} items`,
    dayFields: /On$/,
    keyFields: ['itemTypeCode', 'homeLibraryCode', 'callNumber'],
  },
  patron: {
    heading: $localize`Patron`,
    one: $localize`1 patron`,
    many: (count) => $localize`${count} patrons`,
    page: { path: '/patrons', permission: 'borrowers.list_borrowers' },
    dayFields: /On$|^restrictions$/,
    keyFields: ['categoryCode', 'libraryCode', 'expiresOn'],
  },
  photo: {
    heading: $localize`Patron or file`,
    one: $localize`1 photo`,
    many: (count) => $localize`${count} photos`,
    page: { path: '/patrons', permission: 'borrowers.list_borrowers' },
    dayFields: /On$/,
    keyFields: [],
  },
  closure: {
    heading: $localize`Closure`,
    one: $localize`1 closure`,
    many: (count) => $localize`${count} closures`,
    dayFields: /On$|^notBefore$/,
    keyFields: ['libraryCode'],
  },
  loan: {
    heading: $localize`Loan`,
    one: $localize`1 loan`,
    many: (count) => $localize`${count} loans`,
    dayFields: /At$/,
    keyFields: [],
  },
  hold: {
    heading: $localize`Hold`,
    one: $localize`1 hold`,
    many: (count) => $localize`${count} holds`,
    dayFields: /On$/,
    keyFields: ['pickupLibraryCode'],
  },
  deadline: {
    heading: $localize`Loan or hold`,
    one: $localize`1 due date`,
    many: (count) => $localize`${count} due dates`,
    dayFields: /At$|By$/,
    keyFields: [],
  },
  rotation: {
    heading: $localize`Collection or item`,
    one: $localize`1 entry`,
    many: (count) => $localize`${count} entries`,
    dayFields: /On$/,
    keyFields: [],
  },
};

const ANY_SUBJECT: Subject = {
  heading: $localize`Record`,
  one: $localize`1 record`,
  many: (count) => $localize`${count} records`,
  dayFields: /On$/,
  keyFields: [],
};

export function subjectOf({ subjectType }: { subjectType: string }): Subject {
  return SUBJECTS[subjectType] ?? ANY_SUBJECT;
}
