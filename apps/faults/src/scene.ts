import type { Caller } from './caller';
import type { Receivers } from './receivers';

const DESKS = 4;

export interface Desk {
  patronId: string;
  barcode: string;
}

export interface Scene {
  /** Each has a patron and an item of its own, so nothing but a fault can get in its way. */
  desks: Desk[];
  taskIds: string[];
}

export async function setScene(
  caller: Caller,
  receivers: Receivers,
  tasks: number,
): Promise<Scene> {
  await caller.does('preferenceSet(name: "AutomaticEmailReceipts", value: "1")');
  await caller.does(
    `webhookCreate(input: { name: "Loans", url: "${receivers.webhookUrl}", subjects: [LOAN] })`,
  );
  const scene: Scene = { desks: [], taskIds: [] };
  for (let n = 0; n < DESKS; n++) scene.desks.push(await aDesk(caller, n));

  const { report } = await caller.does(
    'reportCreate(input: { name: "Faults", sql: "SELECT COUNT(*) FROM issues" })',
    'report { id }',
  );
  // Set for a far day. The traffic brings each forward in its turn.
  const once =
    'recurrence: ONCE, date: "2099-01-01", time: "12:00", recipients: ["desk@inkwell.example"]';
  for (let n = 0; n < tasks; n++) {
    const kind = n % 4 === 1 ? 'BACKUP' : 'REPORT';
    const input = `{ name: "Task ${n}", reportId: ${report.id}, ${once} }`;
    const { task } = await caller.does(
      `scheduledTaskCreate(kind: ${kind}, input: ${input})`,
      'task { id }',
    );
    scene.taskIds.push(task.id);
  }
  return scene;
}

async function aDesk(caller: Caller, n: number): Promise<Desk> {
  const barcode = `FAULT${n}`;
  const { patron } = await caller.does(
    `patronCreate(input: { cardNumber: "${barcode}", surname: "Desk ${n}", libraryCode: "CPL", categoryCode: "PT", email: "reader${n}@inkwell.example" })`,
    'patron { id }',
  );
  const { record } = await caller.does(
    `recordCreate(input: { fields: [{ tag: "245", subfields: [{ code: "a", value: "Fault ${n}" }] }] })`,
    'record { id }',
  );
  await caller.does(
    `itemCreate(recordId: ${record.id}, input: { barcode: "${barcode}", itemTypeCode: "BK", homeLibraryCode: "CPL" })`,
  );
  return { patronId: patron.id, barcode };
}
