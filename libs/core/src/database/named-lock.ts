import type { DataSource } from 'typeorm';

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
  // Lock names are shared by all of a server's databases.
  const lockName = "CONCAT(LEFT(MD5(DATABASE()), 16), ':', ?)";
  const runner = dataSource.createQueryRunner();
  try {
    const [{ taken }] = await runner.query(`SELECT GET_LOCK(${lockName}, ?) AS taken`, [
      name,
      waitSeconds,
    ]);
    if (!taken) return false;
    try {
      await work();
      return true;
    } finally {
      await runner.query(`DO RELEASE_LOCK(${lockName})`, [name]);
    }
  } finally {
    await runner.release();
  }
}
