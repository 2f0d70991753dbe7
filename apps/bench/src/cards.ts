export function benchCards(..._given: unknown[]): Promise<void> {
  return Promise.resolve();
}
