import {
  Baskets,
  Frequency,
  Funds,
  OrderLines,
  Receiving,
  SerialIssues,
  Subscriptions,
  Suggestions,
  SuggestionStatus,
  USE_ACQUISITIONS,
  USE_SERIALS,
  USE_SUGGESTIONS,
  Vendors,
} from '@carrel/acquisitions';
import { addDays, addMonths, Clock, Database, Preferences, type Transaction } from '@carrel/core';
import type { INestApplicationContext } from '@nestjs/common';
import { demand } from '../cli/command';

const VENDORS = [
  {
    name: 'Foxed & Sons',
    address: '3 Deckle Street\nCenterville',
    accountNumber: 'ICL-204',
    deliveryDays: 21,
    desk: 'Marge Inalia',
    email: 'orders@foxed.example',
  },
  {
    name: 'Periodic Table Agency',
    address: '88 Masthead Way\nMidway',
    accountNumber: '55-1907',
    deliveryDays: 30,
    desk: 'Perry Odical',
    email: 'claims@periodic.example',
  },
];

const FUNDS = [
  { code: 'FIC', name: 'Adult fiction', amount: '2500' },
  { code: 'NON', name: 'Non-fiction', amount: '1800' },
  { code: 'KIDS', name: "Children's books", amount: '1200' },
];

type Line = [
  title: string,
  author: string,
  fund: number,
  quantity: number,
  price: string,
  received: number,
];

const BASKETS: { name: string; orderedDaysAgo: number | null; lines: Line[] }[] = [
  {
    name: 'Book group sets',
    orderedDaysAgo: 35,
    lines: [
      ['The Salt Cartographer', 'Vellum, Iris', 0, 4, '17.99', 2],
      ['Twelve Small Ladders', 'Octavo, Ben', 0, 2, '21.50', 2],
      ['Mending for the Impatient', 'Selvedge, Noor', 1, 1, '28.00', 0],
    ],
  },
  {
    name: 'Story time',
    orderedDaysAgo: 6,
    lines: [['Badger Counts the Stairs', 'Folio, Pip', 2, 3, '12.95', 0]],
  },
  {
    name: 'Next month',
    orderedDaysAgo: null,
    lines: [['Eclipses Explained with Teacups', 'Quire, Anselm', 1, 2, '24.00', 0]],
  },
];

const SUGGESTED = [
  {
    title: 'The Night Ferry to Nowhere',
    author: 'Odile Gutter',
    note: 'Our book group would like it for the autumn.',
  },
  { title: 'Sourdough for Astronauts', author: 'Kit Recto', note: null },
  { title: 'Collected Parking Regulations', author: null, note: null },
];

async function addOrders(
  app: INestApplicationContext,
  tx: Transaction,
  vendorId: number,
  today: string,
): Promise<void> {
  const [baskets, fundIds] = [app.get(Baskets), [] as number[]];
  for (const fund of FUNDS)
    fundIds.push(
      demand(await app.get(Funds).create(tx, { ...fund, period: today.slice(0, 4) })).id,
    );
  for (const { name, orderedDaysAgo, lines } of BASKETS) {
    const basket = demand(await baskets.create(tx, vendorId, { name, libraryCode: 'CPL' }));
    const arrivals: { id: number; quantity: number }[] = [];
    for (const [title, author, fund, quantity, price, received] of lines) {
      const line = demand(
        await app.get(OrderLines).create(tx, basket.id, {
          newTitle: { title, author },
          fundId: String(fundIds[fund]),
          quantity,
          price,
        }),
      );
      if (received > 0) arrivals.push({ id: line.id, quantity: received });
    }
    if (orderedDaysAgo === null) continue;
    demand(await baskets.order(tx, basket.id, { byEmail: false }));
    const day = addDays(today, -orderedDaysAgo);
    await app
      .get(Database)
      .execute(tx, 'UPDATE basket SET created_on = ?, ordered_on = ? WHERE id = ?', [
        day,
        day,
        basket.id,
      ]);
    for (const { id, quantity } of arrivals) {
      const barcodes = Array.from({ length: quantity }, (_, copy) => `ACQ${id}0${copy + 1}`);
      demand(
        await app
          .get(Receiving)
          .receive(tx, id, { quantity, barcodes, itemTypeCode: 'BK', invoiceNumber: 'F-1187' }),
      );
    }
  }
}

async function addSerials(
  app: INestApplicationContext,
  tx: Transaction,
  vendorId: number,
  today: string,
): Promise<void> {
  const serials = [
    {
      title: 'Allotment Monthly',
      frequency: Frequency.MONTHLY,
      numbering: '{month} {year}',
      firstIssueOn: addMonths(addDays(today, -12), -3),
    },
    {
      title: 'The Inkwell Review',
      frequency: Frequency.QUARTERLY,
      numbering: 'Vol. {volume}, No. {number}',
      firstIssueOn: addMonths(addDays(today, -2), -6),
      firstVolume: 18,
      firstNumber: 3,
      issuesPerVolume: 4,
    },
  ];
  const issues = app.get(SerialIssues);
  for (const { title, ...pattern } of serials) {
    const { id } = demand(
      await app.get(Subscriptions).create(tx, {
        ...pattern,
        newTitle: { title },
        vendorId: String(vendorId),
        libraryCode: 'CPL',
      }),
    );
    const { nodes } = await issues.page(tx, {
      limit: 2,
      filter: { subscriptionId: { eq: String(id) } },
    });
    for (const issue of nodes) demand(await issues.receive(tx, issue.id));
  }
}

async function addSuggestions(app: INestApplicationContext, tx: Transaction): Promise<void> {
  const suggestions = app.get(Suggestions);
  const [wren] = await app
    .get(Database)
    .query<{ id: number }>(tx, "SELECT id FROM patron WHERE username = 'wren'");
  const ids: number[] = [];
  for (const suggested of SUGGESTED)
    ids.push(
      demand(
        await suggestions.create(tx, wren.id, {
          ...suggested,
          isbn: null,
          publisher: null,
          publicationYear: null,
        }),
      ).id,
    );
  demand(await suggestions.decide(tx, [ids[1]], SuggestionStatus.ACCEPTED));
  demand(
    await suggestions.decide(
      tx,
      [ids[2]],
      SuggestionStatus.REJECTED,
      'The town hall has it online.',
    ),
  );
}

export async function addDemoAcquisitions(
  app: INestApplicationContext,
  tx: Transaction,
): Promise<void> {
  for (const workflow of [USE_ACQUISITIONS, USE_SERIALS, USE_SUGGESTIONS])
    await app.get(Preferences).store(tx, workflow, '1');
  const [vendors, vendorIds] = [app.get(Vendors), [] as number[]];
  for (const { desk, email, ...vendor } of VENDORS) {
    const { id } = demand(await vendors.create(tx, vendor));
    demand(
      await vendors.addContact(tx, id, {
        name: desk,
        email,
        takesOrders: true,
        takesOrderClaims: true,
        takesIssueClaims: true,
      }),
    );
    vendorIds.push(id);
  }
  const today = await app.get(Clock).today(tx);
  await addOrders(app, tx, vendorIds[0], today);
  await addSerials(app, tx, vendorIds[1], today);
  await addSuggestions(app, tx);
}
