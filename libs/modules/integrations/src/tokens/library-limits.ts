import {
  ApiError,
  type Database,
  type Permission,
  type RequestContext,
  toRowId,
} from '@carrel/core';

/** The permissions whose work belongs to a patron, and so to that patron's library. */
export const LIMITABLE_PERMISSIONS: Permission[] = [
  'catalogue',
  'borrowers.list_borrowers',
  'borrowers.edit_borrowers',
  'circulate.circulate_remaining_permissions',
  'circulate.manage_restrictions',
  'reserveforothers.place_holds',
  'updatecharges.remaining_permissions',
  'updatecharges.manual_invoice',
];

type Id = string | number;

interface Arguments {
  id?: Id;
  patronId?: Id;
  input?: { patronId?: Id; libraryCode?: string | null };
  filter?: { patronId?: { eq?: Id } };
}

/** The row whose patron an operation works on. */
type Subject = { table: 'patron' | 'loan' | 'hold'; id: Id | undefined };

const ownId =
  (table: Subject['table']) =>
  ({ id }: Arguments): Subject => ({ table, id });
const namedPatron = ({ patronId, input, filter }: Arguments): Subject => ({
  table: 'patron',
  id: patronId ?? input?.patronId ?? filter?.patronId?.eq,
});
/** `PatronSearch` hides other libraries' patrons from these, or they concern no patron. */
const noSubject = (): null => null;

/** All that a limited token may call with a permission. What is not here is closed to it. */
const SUBJECTS: Record<string, (args: Arguments) => Subject | null> = {
  patron: noSubject,
  patronByCardNumber: noSubject,
  patrons: noSubject,
  patronCreate: noSubject,
  patronUpdate: ownId('patron'),
  patronRenew: ownId('patron'),
  patronSetPassword: ownId('patron'),
  patronAddRestriction: ownId('patron'),
  patronLiftRestriction: ownId('patron'),
  loans: namedPatron,
  loan: ownId('loan'),
  loanCheckOut: namedPatron,
  loanRenew: ownId('loan'),
  itemCheckIn: noSubject,
  holds: namedPatron,
  holdPlace: namedPatron,
  holdCancel: ownId('hold'),
  openAccount: namedPatron,
  accountLines: namedPatron,
  accountPay: namedPatron,
  accountCharge: namedPatron,
};

/** Refuses a limited token whatever reaches past the patrons of its libraries. */
export async function demandWithinLibraries(
  db: Database,
  ctx: RequestContext,
  operation: string,
  args: Arguments,
): Promise<void> {
  const refusal = (cause: string): ApiError =>
    new ApiError(
      'FORBIDDEN',
      `This token is limited to ${ctx.actor?.libraries?.join(', ')}, ${cause}.`,
      403,
    );

  if (!Object.hasOwn(SUBJECTS, operation)) throw refusal('and this concerns every library');
  const newLibrary = args.input?.libraryCode;
  if (newLibrary != null && !ctx.reaches(newLibrary)) throw refusal('and that is another library');
  const subject = SUBJECTS[operation](args);
  if (!subject) return;
  if (subject.id == null) throw refusal('so it must name a patron in `filter.patronId.eq`');
  const patronId =
    subject.table === 'patron' ? '?' : `(SELECT patron_id FROM ${subject.table} WHERE id = ?)`;
  const [patron] = await db.query<{ libraryCode: string }>(
    ctx,
    `SELECT library_code AS libraryCode FROM patron WHERE id = ${patronId}`,
    [toRowId(subject.id)],
  );
  if (!patron || !ctx.reaches(patron.libraryCode)) throw refusal('and that is no patron of theirs');
}
