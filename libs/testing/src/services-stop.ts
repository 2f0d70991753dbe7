/** Jest's globalTeardown. It calls what services-start.ts left on the global object. */
export default async function stopServices(): Promise<void> {
  await (globalThis as { stopTestServices?: () => Promise<void> }).stopTestServices?.();
}
