import type { Page } from '@playwright/test';
import type { Graph } from './fixtures';

const ITEM_TYPE = 'DESK';

let made = 0;

/** Types each code and Enter, wherever the focus is, as a scanner does. */
export async function scan(page: Page, ...codes: string[]) {
  await page.keyboard.type(codes.map((code) => `${code}\n`).join(''));
}

/** Any long delay reaches the cap, so a fine does not depend on which days are closed. */
async function addRule(graph: Graph) {
  await graph(`mutation {
    itemTypeCreate(input: { code: "${ITEM_TYPE}", name: "Desk copy" }) { userErrors { message } }
  }`);
  await graph(`mutation {
    circulationRuleCreate(input: {
      libraryCode: "CPL", categoryCode: "PT", itemTypeCode: "${ITEM_TYPE}"
      loanLength: 14, renewalsAllowed: 1, fine: "0.50", fineInterval: 1, fineCap: "2.50"
    }) { userErrors { message } }
  }`);
}

/** A record with one item, which Centerville lends for 14 days with one renewal. */
export async function aBook(graph: Graph, title: string, item: object = {}) {
  if (made === 0) await addRule(graph);
  const barcode = `DESK${++made}`;
  const { record } = await graph<{ record: { id: string } }>(
    `mutation ($input: RecordInput!) {
      recordCreate(input: $input) { record { id } userErrors { message } }
    }`,
    { input: { fields: [{ tag: '245', subfields: [{ code: 'a', value: title }] }] } },
  );
  await graph(
    `mutation ($id: ID!, $input: ItemInput!) {
      itemCreate(recordId: $id, input: $input) { userErrors { message } }
    }`,
    { id: record.id, input: { barcode, itemTypeCode: ITEM_TYPE, homeLibraryCode: 'CPL', ...item } },
  );
  return { barcode, recordId: record.id };
}

export function lend(
  graph: Graph,
  patron: { id: string },
  { barcode }: { barcode: string },
  dueOn?: string,
) {
  return graph(
    `mutation ($input: LoanCheckOutInput!) {
      loanCheckOut(input: $input, override: { codes: ["DUE_IN_THE_PAST"], reason: "A test" }) { userErrors { message } }
    }`,
    { input: { patronId: patron.id, barcode, dueOn } },
  );
}
