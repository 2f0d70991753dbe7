import type { Graph } from './fixtures';

export const STAFF_PASSWORD = 'another password';

let made = 0;

/** A patron of the test's own. With `permissions`, they can sign in by card and STAFF_PASSWORD. */
export async function aPatron(graph: Graph, input: object = {}, permissions?: string[]) {
  const cardNumber = `T${process.pid}-${++made}`;
  const { patron } = await graph<{ patron: { id: string; cardNumber: string } }>(
    `mutation ($input: PatronInput!) {
      patronCreate(input: $input) { patron { id cardNumber } userErrors { message } }
    }`,
    {
      input: { cardNumber, surname: 'Testleaf', libraryCode: 'CPL', categoryCode: 'PT', ...input },
    },
  );
  if (permissions) {
    await graph(
      `mutation ($id: ID!, $permissions: [String!]!, $password: String) {
        patronSetPermissions(id: $id, permissions: $permissions) { userErrors { message } }
        patronSetPassword(id: $id, password: $password) { userErrors { message } }
      }`,
      { id: patron.id, permissions, password: STAFF_PASSWORD },
    );
  }
  return patron;
}

export function stored(graph: Graph, id: string, fields: string) {
  return graph(`query ($id: ID!) { patron(id: $id) { ${fields} } }`, { id });
}
