import { csvLine } from '@carrel/tabular';
import type { LocalDate } from '@carrel/core';
import { oneLine, textOf } from '../delivery/plain-text';
import type { Message } from '../outbox/message.entity';

export interface Callee {
  cardNumber: string | null;
  title: string | null;
  firstName: string | null;
  surname: string | null;
  email: string | null;
  language: string | null;
}

export interface CalledItem {
  barcode: string | null;
  title: string | null;
  /** When the loan is due, or the hold must be picked up. */
  day: LocalDate | null;
}

export interface Call {
  message: Message;
  patron: Callee | undefined;
  libraryName: string;
  items: CalledItem[];
}

const PHONE_HEADER =
  'message_id phone cardnumber firstname surname language library code level text'.split(' ');

/** CSV with a header, and a line for each call with the words to say. */
export function phoneFile(calls: Call[]): string {
  const rows = calls.map(({ message, patron }) =>
    [
      message.id,
      dialled(message),
      patron?.cardNumber,
      patron?.firstName,
      patron?.surname,
      patron?.language,
      message.libraryCode,
      message.code,
      message.level,
      oneLine(textOf(message)),
    ].map((cell) => String(cell ?? '')),
  );
  return [PHONE_HEADER, ...rows].map(csvLine).join('');
}

/** Talking Tech's "Spec C": no header, every cell quoted, and a line for each item. */
export function itivaFile(calls: Call[]): string {
  return calls
    .flatMap(({ message, patron, libraryName, items }) =>
      items.map(({ barcode, title, day }) => [
        'V',
        (patron?.language ?? 'en').slice(0, 2).toUpperCase(),
        itivaTypeOf(message),
        message.level ?? 1,
        patron?.cardNumber,
        patron?.title,
        patron?.firstName,
        patron?.surname,
        dialled(message),
        patron?.email,
        '',
        message.libraryCode,
        libraryName,
        barcode,
        day?.split('-').reverse().join('/'),
        title,
        message.id,
      ]),
    )
    .map((cells) => `${cells.map(quotedCell).join(',')}\n`)
    .join('');
}

function itivaTypeOf({ code, level }: Message): string {
  if (level) return 'OVERDUE';
  return code === 'HOLD' ? 'RESERVE' : 'PREOVERDUE';
}

/** Digits only: a leading + would be guarded as a formula, and then not be dialled. */
function dialled({ toAddress }: Message): string {
  return (toAddress ?? '').trim().replace(/^\+/, '00').replace(/\D/g, '');
}

/** A service reads this file aloud, so a formula's first mark is dropped and not guarded. */
function quotedCell(cell: string | number | null | undefined): string {
  const text = oneLine(String(cell ?? '')).replace(/^[=+\-@ ]+/, '');
  return `"${text.replaceAll('"', '""')}"`;
}
