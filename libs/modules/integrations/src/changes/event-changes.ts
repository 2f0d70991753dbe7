import { LINES_CHANGED } from '@carrel/cash';
import { ITEMS_CHANGED, RECORDS_CHANGED } from '@carrel/catalog';
import { CIRCULATION_EVENTS, type HappeningType, subjectTypeOf } from '@carrel/circulation';
import { PATRONS_CHANGED } from '@carrel/patrons';
import { ChangeAction, ChangeSubject } from './change';

const { PATRON, RECORD, ITEM, LOAN, HOLD, ACCOUNT_LINE } = ChangeSubject;
const { CREATED, UPDATED, DELETED } = ChangeAction;

/** A change as an event tells it. An item that is known only through its loan, hold or recall says so. */
export interface Told {
  subject: ChangeSubject;
  action: ChangeAction;
  id: number;
  through?: 'loan' | 'hold' | 'recall';
}

type Payload = Partial<Record<'created' | 'updated' | 'deleted' | 'ids', number[]>>;

interface Reading {
  subjects: ChangeSubject[];
  /** A cursor counts along this list, so its order must never change. */
  tell(payload: Payload): Told[];
}

function edits(subject: ChangeSubject): Reading {
  const all = (action: ChangeAction, ids: number[] = []): Told[] =>
    ids.map((id) => ({ subject, action, id }));
  return {
    subjects: [subject],
    tell: ({ created, updated, deleted }) => [
      ...all(CREATED, created),
      ...all(UPDATED, updated),
      ...all(DELETED, deleted),
    ],
  };
}

function happenings(type: HappeningType): Reading | null {
  const through = subjectTypeOf(type);
  if (through === 'item')
    return { subjects: [ITEM], tell: ({ ids }) => edits(ITEM).tell({ updated: ids }) };
  if (through === 'recall')
    return {
      subjects: [ITEM],
      tell: ({ ids = [] }) => ids.map((id) => ({ subject: ITEM, action: UPDATED, id, through })),
    };
  if (through !== 'loan' && through !== 'hold') return null;
  const subject = through === 'loan' ? LOAN : HOLD;
  const action = type === 'CHECKOUT' || type === 'HOLD_PLACED' ? CREATED : UPDATED;
  return {
    subjects: [subject, ITEM],
    tell: ({ ids = [] }) =>
      ids.flatMap((id) => [
        { subject, action, id },
        { subject: ITEM, action: UPDATED, id, through },
      ]),
  };
}

const READINGS: Record<string, Reading | null> = {
  [PATRONS_CHANGED.name]: edits(PATRON),
  [RECORDS_CHANGED.name]: edits(RECORD),
  [ITEMS_CHANGED.name]: edits(ITEM),
  [LINES_CHANGED.name]: edits(ACCOUNT_LINE),
  ...Object.fromEntries(
    Object.entries(CIRCULATION_EVENTS).map(([type, { name }]) => [
      name,
      happenings(type as HappeningType),
    ]),
  ),
};

export function eventTypesAbout(subjects: ChangeSubject[]): string[] {
  return Object.keys(READINGS).filter((type) =>
    READINGS[type]?.subjects.some((subject) => subjects.includes(subject)),
  );
}

export function toldBy({ type, payload }: { type: string; payload: string }): Told[] {
  return READINGS[type]?.tell(JSON.parse(payload)) ?? [];
}
