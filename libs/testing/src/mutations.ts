import { type Client, ERRORS, type Json } from './running';

/** Sends a mutation such as `holdCancel(id: 1)`, and gives these fields of its payload with its errors. */
export function does(client: Client, call: string, fields = ''): Promise<Json> {
  return client.asks(`mutation { ${call} { ${fields} ${ERRORS} } }`);
}

/** Sends a mutation, and gives only why it was refused. */
export async function faults(client: Client, call: string): Promise<string[]> {
  return faultsIn(await does(client, call));
}

/** The codes of a payload's errors, each after its field. */
export function faultsIn({ userErrors }: Json): string[] {
  return userErrors.map(({ field, code }: Json) =>
    [field?.join('.'), code].filter(Boolean).join(' '),
  );
}
