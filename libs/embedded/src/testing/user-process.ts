// Stands in for a `carrel` process: it holds the services until Ctrl-C, then writes and leaves.
import { createConnection } from 'mysql2/promise';
import { setTimeout as sleep } from 'node:timers/promises';
import { acquireServices } from '../index';

async function main() {
  const keepAlive = setInterval(() => undefined, 1000);
  const services = await acquireServices({
    dataDir: process.argv[2],
    database: true,
    redis: true,
    log: console.log,
  });
  process.once('SIGINT', async () => {
    await sleep(300); // Time for the daemons to die, if the signal reached them.
    const connection = await createConnection(String(services.databaseUrl));
    await connection.query("CREATE TABLE farewells AS SELECT 'goodbye' AS word");
    await connection.end();
    await services.release();
    clearInterval(keepAlive);
  });
  console.log('ready');
}

void main();
