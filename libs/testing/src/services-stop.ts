import type { TestGlobals } from './services-start';

/** Jest's globalTeardown. */
export default async function stopServices(): Promise<void> {
  await (globalThis as TestGlobals).stopTestServices?.();
}
