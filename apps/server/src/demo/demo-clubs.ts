import { AUTHORISED_VALUE_CATEGORY_TABLE, AUTHORISED_VALUE_TABLE } from '@carrel/admin';
import { ClubFields, Clubs, ClubTemplates, Enrolments } from '@carrel/clubs';
import { addDays, Clock, Database, RecordEditor, type Transaction } from '@carrel/core';
import { Patron } from '@carrel/patrons';
import type { INestApplicationContext } from '@nestjs/common';
import { demand } from '../cli/command';

const FORMATS = { PRINT: 'Ordinary print', LARGE: 'Large print', AUDIO: 'Audiobook' };

const BOOK_CLUB = {
  name: 'Adult book club',
  description: 'Meets monthly to talk about one book.',
  allowsPublicEnrolment: true,
  requiresEmail: true,
  clubFields: [{ name: 'Meets on' }, { name: 'Led by' }],
  enrolmentFields: [
    { name: 'Preferred format', authorisedValueCategoryCode: 'CLUB_FORMAT' },
    { name: 'A book to suggest' },
  ],
};

const READING_PROGRAMME = {
  name: 'Reading programme',
  description: 'Children set themselves a goal for the holidays.',
  clubFields: [{ name: 'Theme' }],
  enrolmentFields: [{ name: 'Reading goal', description: 'How many books?' }],
};

const SUGGESTIONS = ['Middlemarch', null, 'Persuasion', 'The Moonstone', null];

interface DemoClub {
  name: string;
  description: string;
  libraryCode?: string;
  /** Days from today. */
  period?: [number, number];
  answers: string[];
  members: { categoryCode: string; libraryCode?: string };
  size: number;
  answersOf(n: number): (string | null)[];
}

const reader = (n: number): (string | null)[] => [
  Object.keys(FORMATS)[n % 4] ?? 'PRINT',
  SUGGESTIONS[n % SUGGESTIONS.length],
];

const BOOK_CLUBS: DemoClub[] = [
  {
    name: 'Tuesday Classics',
    description: 'Long novels, short meetings.',
    answers: ['The first Tuesday, at 7 pm', 'Basil Flyleaf'],
    members: { categoryCode: 'PT' },
    size: 9,
    answersOf: reader,
  },
  {
    name: 'Midway Mysteries',
    description: 'No peeking at the last chapter.',
    libraryCode: 'MPL',
    answers: ['The last Friday, at noon', 'Chloé Quarto'],
    members: { categoryCode: 'PT', libraryCode: 'MPL' },
    size: 5,
    answersOf: reader,
  },
];

const PROGRAMMES: DemoClub[] = [
  {
    name: 'Holiday Reading Challenge',
    description: 'A badge for every book.',
    period: [-14, 45],
    answers: ['Under the sea'],
    members: { categoryCode: 'J' },
    size: 7,
    answersOf: (n) => [`${4 + n * 2} books`],
  },
  {
    name: 'Young Poets',
    description: 'Read a poem, write a poem.',
    period: [60, 120],
    answers: ['Weather'],
    members: { categoryCode: 'J' },
    size: 0,
    answersOf: () => [],
  },
];

export async function addDemoClubs(app: INestApplicationContext, tx: Transaction): Promise<void> {
  const editor = app.get(RecordEditor);
  const category = { code: 'CLUB_FORMAT', description: 'How a club member likes to read' };
  demand(await editor.create(tx, AUTHORISED_VALUE_CATEGORY_TABLE, category));
  for (const [value, label] of Object.entries(FORMATS)) {
    demand(
      await editor.create(tx, AUTHORISED_VALUE_TABLE, {
        categoryCode: category.code,
        value,
        label,
      }),
    );
  }
  for (const [template, clubs] of [
    [BOOK_CLUB, BOOK_CLUBS],
    [READING_PROGRAMME, PROGRAMMES],
  ] as const) {
    const { id } = demand(await app.get(ClubTemplates).create(tx, template));
    for (const club of clubs) await addClub(app, tx, id, club);
  }
}

async function addClub(
  app: INestApplicationContext,
  tx: Transaction,
  templateId: number,
  demo: DemoClub,
): Promise<void> {
  const { period, answers, members, size, answersOf, ...values } = demo;
  const today = await app.get(Clock).today(tx);
  const [startsOn, endsOn] = period?.map((days) => addDays(today, days)) ?? [];
  const answering = async (
    kind: 'CLUB' | 'ENROLMENT',
    texts: (string | null)[],
  ): Promise<{ fieldId: string; value: string | null }[]> =>
    (await app.get(ClubFields).of(tx, templateId, kind)).map(({ id }, index) => ({
      fieldId: String(id),
      value: texts[index],
    }));
  const input = { ...values, startsOn, endsOn, answers: await answering('CLUB', answers) };
  const club = demand(await app.get(Clubs).create(tx, templateId, input));
  const patrons = await app
    .get(Database)
    .repository(tx, Patron)
    .find({ where: members, order: { id: 'ASC' } });
  for (const [n, { id }] of patrons
    .filter(({ email }) => email)
    .slice(0, size)
    .entries()) {
    demand(
      await app
        .get(Enrolments)
        .enrol(tx, 'staff', club.id, id, await answering('ENROLMENT', answersOf(n))),
    );
  }
}
