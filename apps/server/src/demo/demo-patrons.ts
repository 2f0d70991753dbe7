import {
  addDays,
  Batches,
  Clock,
  foldText,
  type LocalDate,
  RequestContext,
  type Transaction,
  Uploads,
} from '@carrel/core';
import { PatronEditor, PatronImport, type PatronInput, SavedMappings } from '@carrel/patrons';
import { csvLine } from '@carrel/tabular';
import type { INestApplicationContext } from '@nestjs/common';
import { demand } from '../cli/command';

// Everyone in the demo is named after a part of a book, so that nobody is taken for a real person.
const SURNAMES = [
  'Colophon',
  'Flyleaf',
  'Quarto',
  'Vellum',
  'Endpaper',
  'Folio',
  'Gutter',
  'Bookplate',
  'Errata',
  'Octavo',
  'Préface',
  'Serif',
  'Dustjacket',
  'Índice',
  'Pilcrow',
  'Verso',
  "O'Margin",
];
const FIRST_NAMES = [
  'Amara',
  'Basil',
  'Chloé',
  'Dmitri',
  'Esme',
  'Femi',
  'Gwen',
  'Hiro',
  'Inés',
  'Jasper',
  'Kavya',
  'Linus',
  'Maren',
  'Nico',
  'Odile',
  'Pavel',
  'Rosa',
  'Sunil',
  'Tova',
];
const STREETS = [
  'Ampersand Avenue',
  'Chapter Close',
  'Footnote Lane',
  'Ligature Road',
  'Spine Street',
];
const TOWNS = [
  ['CPL', 'Centerville'],
  ['MPL', 'Midway'],
  ['FPL', 'Fairfield'],
];
const DEPARTMENTS = ['History', 'Physics', 'Fine Arts', 'Law', 'Nursing'];

const MEMBERS = 60;
const INTAKE = 40;

const STAFF_PERMISSIONS = [
  ['catalogue', 'borrowers', 'circulate', 'tools'],
  ['catalogue', 'borrowers.edit_borrowers'],
  ['catalogue', 'parameters', 'borrowers.list_borrowers'],
];

const pick = <T>(list: T[], n: number): T => list[n % list.length];

function person(n: number): Record<'cardNumber' | 'firstName' | 'surname' | 'email', string> {
  const [firstName, surname] = [pick(FIRST_NAMES, n), pick(SURNAMES, n)];
  const email = `${foldText(`${firstName}.${surname}`).replace(/[^a-z.]/g, '')}@inkwell.example`;
  return { cardNumber: String(2_300_000_001 + n), firstName, surname, email };
}

function member(n: number, today: LocalDate, guarantorId: number | undefined): PatronInput {
  const categoryCode = n < STAFF_PERMISSIONS.length ? 'S' : pick(['PT', 'PT', 'J', 'PT', 'ST'], n);
  const [libraryCode, city] = pick(TOWNS, n);
  const age =
    categoryCode === 'J' ? 6 + (n % 7) : categoryCode === 'ST' ? 19 + (n % 5) : 28 + ((n * 7) % 50);
  const attributes =
    categoryCode === 'ST'
      ? {
          INSTID: [`DEMO-${1000 + n}`],
          DEPT: [pick(DEPARTMENTS, Math.floor(n / 5))],
          TEAM: ['Owls', 'Quiz'].slice(n % 2),
        }
      : { HEARD: [pick(['FRIEND', 'SCHOOL', 'EVENT', 'WEB'], n)] };
  return {
    ...person(n),
    categoryCode,
    libraryCode,
    city,
    address: `${3 + n * 2} ${pick(STREETS, n)}`,
    phone: `555-01${String(10 + n)}`,
    bornOn: addDays(today, -age * 365 - n * 5),
    enrolledOn: addDays(today, -400 - n * 11),
    // Some have just lapsed and some are about to, so that the home page has work to show.
    expiresOn: addDays(today, categoryCode === 'S' ? 3000 : ((n * 37) % 400) - 40),
    language: n % 9 === 8 ? 'fr-CA' : null,
    attributes: Object.entries(attributes).map(([code, values]) => ({ code, values })),
    guarantors:
      categoryCode === 'J' && guarantorId
        ? [{ guarantorId: String(guarantorId), relationship: 'parent' }]
        : null,
  };
}

/** Demo staff have permissions but no password, so `admin` is the only way in. */
export async function addDemoPatrons(app: INestApplicationContext, tx: Transaction): Promise<void> {
  const editor = app.get(PatronEditor);
  const today = await app.get(Clock).today(tx);
  const ids: number[] = [];
  for (let n = 0; n < MEMBERS; n++)
    ids.push(demand(await editor.create(tx, member(n, today, ids.at(-1)))));
  for (const [n, permissions] of STAFF_PERMISSIONS.entries())
    demand(await editor.setPermissions(tx, ids[n], permissions));
  demand(
    await editor.addRestriction(tx, ids[10], {
      expiresOn: addDays(today, 21),
      comment: 'Returned a book by way of the pond',
    }),
  );
  demand(await editor.addRestriction(tx, ids[23], { comment: 'Proof of address needed' }));
}

/** A real import with two bad rows, so that Batches has something to open and to undo. */
export async function addDemoIntake(app: INestApplicationContext): Promise<void> {
  const ctx = RequestContext.unrestricted();
  const rows = [['Barcode', 'Last Name', 'First Name', 'Email', 'Campus', 'Level', 'Student No']];
  for (let n = MEMBERS; n < MEMBERS + INTAKE; n++) {
    const { cardNumber, surname, firstName, email } = person(n);
    const level = n % 4 === 0 ? 'Postgraduate' : 'Undergraduate';
    rows.push([
      cardNumber,
      surname,
      firstName,
      email,
      pick(TOWNS, n)[0],
      level,
      `DEMO-${1000 + n}`,
    ]);
  }
  rows[7][3] = 'ask at the desk';
  rows[19][4] = 'ANNEX';
  const mapping = {
    name: 'Inkwell College',
    columns: Object.entries({
      Campus: 'branchcode',
      Level: 'categorycode',
      'Student No': 'attribute:INSTID',
    }).map(([header, target]) => ({ header, target })),
    values: ['Undergraduate', 'Postgraduate'].map((from) => ({
      target: 'categorycode',
      from,
      to: 'ST',
    })),
  };
  const { columns, values } = demand(await app.get(SavedMappings).save(ctx, mapping));
  const upload = await app
    .get(Uploads)
    .store(ctx, 'inkwell-college-intake.csv', [Buffer.from(rows.map(csvLine).join(''))]);
  const batch = demand(
    await app
      .get(PatronImport)
      .start(ctx, upload.id, { columns, values }, { applyWhenReady: true }),
  );
  await app.get(Batches).runHere(ctx, batch.id);
}
