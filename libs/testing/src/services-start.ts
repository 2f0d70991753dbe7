import { acquireServices } from '@carrel/embedded';
import { createConnection } from 'mysql2/promise';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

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
  await spareTheDisk(services.databaseUrl ?? '');
  process.env['CARREL_TEST_DIR'] = dataDir;
  process.env['CARREL_TEST_DATABASE_URL'] = services.databaseUrl;
  process.env['CARREL_TEST_REDIS_URL'] = services.redisUrl;
  // Jest loads its set-up and its teardown apart, and they share only the global object.
  Object.assign(globalThis, { stopTestServices: () => services.release().finally(removeFolder) });
}

/** Each test library makes a hundred tables and views, and none has to outlive a power cut. */
async function spareTheDisk(databaseUrl: string): Promise<void> {
  const socketPath = new URL(databaseUrl).searchParams.get('socketPath') ?? undefined;
  const connection = await createConnection({ socketPath, user: 'root' });
  await connection.query(
    'SET GLOBAL innodb_flush_log_at_trx_commit = 0, GLOBAL innodb_file_per_table = OFF, GLOBAL sync_frm = OFF',
  );
  await connection.end();
}
