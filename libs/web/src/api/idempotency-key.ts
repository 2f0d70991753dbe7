/** Not `randomUUID`, which browsers withhold from a server that is reached without TLS. */
export function newIdempotencyKey(): string {
  return crypto.getRandomValues(new Uint32Array(4)).join('-');
}
