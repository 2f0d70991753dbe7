import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
// eslint-disable-next-line @nx/enforce-module-boundaries -- Jest maps no module names in globalSetup.
import { acquireServices } from '../../embedded/src';

/** Jest's globalSetup: one private MariaDB and Redis for all the workers. */
export default async function startServices(): Promise<void> {
  const dataDir = mkdtempSync(join(tmpdir(), 'carrel-test-'));
  const removeFolder = (): void => rmSync(dataDir, { recursive: true, force: true });
  const services = await acquireServices({ dataDir, database: true, redis: true }).catch(
    (error: unknown) => {
      removeFolder();
      throw error;
    },
  );
  process.env['CARREL_TEST_DATABASE_URL'] = services.databaseUrl;
  process.env['CARREL_TEST_REDIS_URL'] = services.redisUrl;
  // Jest loads its set-up and its teardown apart, and they share only the global object.
  Object.assign(globalThis, { stopTestServices: () => services.release().finally(removeFolder) });
}
