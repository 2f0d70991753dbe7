import type { DataSource } from 'typeorm';

/** Lock names are shared by all of a server's databases. */
export const lockName = (sql: string): string => `CONCAT(LEFT(MD5(DATABASE()), 16), ':', ${sql})`;

/**
 * Runs `work` if this process can take the lock within `waitSeconds`, and says whether it could.
 * MySQL frees the lock the moment its holder dies, so there is no lease to renew or wait out.
 */
export async function withNamedLock(
  dataSource: DataSource,
  name: string,
  waitSeconds: number,
  work: () => Promise<void>,
): Promise<boolean> {
  const runner = dataSource.createQueryRunner();
  try {
    const [{ taken }] = await runner.query(`SELECT GET_LOCK(${lockName('?')}, ?) AS taken`, [
      name,
      waitSeconds,
    ]);
    if (!taken) return false;
    try {
      await work();
      return true;
    } finally {
      // If the connection has gone, so has the lock.
      await runner.query(`DO RELEASE_LOCK(${lockName('?')})`, [name]).catch(() => undefined);
    }
  } finally {
    await runner.release();
  }
}
