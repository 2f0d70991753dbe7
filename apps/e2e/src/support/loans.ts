import type { Graph } from './fixtures';
import { aPatron } from './patrons';

/** A new copy of the demo's first record, at Centerville. */
export async function anItem(graph: Graph, barcode: string) {
  const input = { barcode, itemTypeCode: 'BK', homeLibraryCode: 'CPL' };
  await graph(
    'mutation ($input: ItemInput!) { itemCreate(recordId: 1, input: $input) { item { id } } }',
    { input },
  );
}

export async function aLoan(graph: Graph, barcode: string, dueOn: string) {
  await anItem(graph, barcode);
  const input = { patronId: (await aPatron(graph)).id, barcode, dueOn };
  const query =
    'mutation ($input: LoanCheckOutInput!) { loanCheckOut(input: $input) { loan { id } } }';
  return (await graph<{ loan: { id: string } }>(query, { input })).loan.id;
}

export async function dueDayOf(graph: Graph, id: string) {
  const { timeZone } = await graph<{ timeZone: string }>('{ site { timeZone } }');
  const { dueAt } = await graph<{ dueAt: string }>(`{ loan(id: ${id}) { dueAt } }`);
  return new Date(dueAt).toLocaleDateString('sv', { timeZone });
}
