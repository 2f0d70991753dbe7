import type { Graph } from './fixtures';

/** `fields` are keyed by tag and subfield, such as `245a`. Gives the record's id. */
export async function aRecord(graph: Graph, fields: Record<string, string>) {
  const { record } = await graph<{ record: { id: string } }>(
    'mutation ($input: RecordInput!) { recordCreate(input: $input) { record { id } userErrors { message } } }',
    {
      input: {
        fields: Object.entries(fields).map(([place, value]) => ({
          tag: place.slice(0, 3),
          subfields: [{ code: place[3], value }],
        })),
      },
    },
  );
  return record.id;
}
