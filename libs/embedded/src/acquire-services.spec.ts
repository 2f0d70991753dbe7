import Redis from 'ioredis';
import * as fs from 'node:fs';
import { join, relative } from 'node:path';
import { EmbeddedError, type EmbeddedServices } from './index';
import { query, Scene, signalGroup } from './testing/scene';
import { waitUntil } from './wait-until';

let scene: Scene;
beforeEach(() => void (scene = new Scene()));
afterEach(() => scene.end());

const BOOKS = [{ title: 'Middlemarch' }];
const store = (services: EmbeddedServices) =>
  query(services, "CREATE TABLE books AS SELECT 'Middlemarch' AS title");
const books = (services: EmbeddedServices) => query(services, 'SELECT title FROM books');

async function redisPort({ redisUrl }: EmbeddedServices) {
  const client = new Redis(String(redisUrl));
  const [, port] = (await client.config('GET', 'port').finally(() => client.quit())) as string[];
  return port;
}

describe('one process', () => {
  it('finds its data again after a stop', async () => {
    const first = await scene.acquire();
    await store(first);
    expect(scene.daemonGroups()).toHaveLength(2);

    await first.release();

    await expect(books(first)).rejects.toMatchObject({ code: 'ENOENT' });
    expect(fs.readFileSync(join(scene.dataDir, 'logs/mariadb.log'), 'utf8')).toContain(
      'Shutdown complete',
    );
    expect(await books(await scene.acquire())).toEqual(BOOKS);
  });

  it('keeps the services private and durable', async () => {
    fs.mkdirSync(scene.dataDir, { mode: 0o755 });
    const services = await scene.acquire();

    expect(fs.statSync(scene.dataDir).mode & 0o777).toBe(0o700);
    expect(await redisPort(services)).toBe('0');
    expect(
      await query(
        services,
        `SELECT @@skip_networking AS socketOnly, @@innodb_flush_log_at_trx_commit AS flushes,
          @@collation_database AS collation,
          LOAD_FILE(CONCAT(@@datadir, 'carrel/db.opt')) AS file`,
      ),
    ).toEqual([{ socketOnly: 1, flushes: 1, collation: 'utf8mb4_unicode_ci', file: null }]);
  });

  it('starts only what is asked for', async () => {
    const services = await scene.acquire({ database: false });

    expect(services.databaseUrl).toBeUndefined();
    expect(await redisPort(services)).toBe('0');
    expect(fs.existsSync(join(scene.dataDir, 'mariadb'))).toBe(false);
  });

  it('takes a long, relative path with spaces and punctuation', async () => {
    const path = join(scene.folder, "St Brígid's: 100% $HOME", 'reading room '.repeat(12));
    const services = await scene.acquire({ dataDir: relative(process.cwd(), path) });
    await store(services);

    expect(await redisPort(services)).toBe('0');
    expect(await books(await scene.acquire({ dataDir: path }))).toEqual(BOOKS);
    await query(services, 'CREATE TEMPORARY TABLE shelf (id INT) ENGINE = Aria');
  });

  it('says in one line why MariaDB did not start, and leaves the data alone', async () => {
    await (await scene.acquire()).release();
    const damaged = join(scene.dataDir, 'mariadb/ibdata1');
    fs.writeFileSync(damaged, 'damaged');

    const error = await scene.acquire().catch((reason) => reason);

    expect(error).toBeInstanceOf(EmbeddedError);
    expect(error.message).toMatch(/^MariaDB did not start \(InnoDB: .+\): see .+mariadb\.log\.$/);
    expect(fs.readFileSync(damaged, 'utf8')).toBe('damaged');
    expect(scene.daemonGroups()).toEqual([]);
  });

  it('names a data folder that it cannot make', async () => {
    fs.writeFileSync(scene.dataDir, '');

    await expect(scene.acquire()).rejects.toThrow(/^Can't use the data folder .+CARREL_DATA_DIR/);
  });
});

describe('several processes', () => {
  it('keeps the services for one that joined, after the one that started them left', async () => {
    const command = await scene.startUser();
    const daemons = scene.daemonGroups();
    const server = await scene.acquire();

    expect(await signalGroup(command, 'SIGINT')).toBe(0);

    expect(await query(server, 'SELECT word FROM farewells')).toEqual([{ word: 'goodbye' }]);
    expect(scene.daemonGroups()).toEqual(daemons);
    await server.release();
    expect(scene.daemonGroups()).toEqual([]);
  });

  it('starts once and stops once when they come and go together', async () => {
    const notes: string[] = [];
    const log = (line: string) => notes.push(line);
    const users = await Promise.all([1, 2, 3, 4].map(() => scene.acquire({ log })));

    expect(notes.filter((line) => line.startsWith('Creating'))).toHaveLength(1);
    expect(scene.daemonGroups()).toHaveLength(2);
    await Promise.all(users.map((user) => user.release()));
    expect(scene.daemonGroups()).toEqual([]);
  });

  it('serves one that arrives as the last one leaves', async () => {
    let services = await scene.acquire();
    await store(services);

    for (let round = 0; round < 5; round++) {
      [, services] = await Promise.all([services.release(), scene.acquire()]);
      expect(await books(services)).toEqual(BOOKS);
    }
  });

  it('lets Carrel finish its writes after Ctrl-C', async () => {
    expect(await signalGroup(await scene.startUser(), 'SIGINT')).toBe(0);

    expect(scene.daemonGroups()).toEqual([]);
    expect(await query(await scene.acquire(), 'SELECT word FROM farewells')).toHaveLength(1);
  });
});

describe('after kill -9', () => {
  async function anOwnerWithBooks() {
    const owner = await scene.startUser();
    const services = await scene.acquire();
    await store(services);
    await services.release();
    return owner;
  }

  it('takes over from the killed owner, and stops the services at its own end', async () => {
    await signalGroup(await anOwnerWithBooks(), 'SIGKILL');

    const services = await scene.acquire();

    expect(await books(services)).toEqual(BOOKS);
    await services.release();
    expect(scene.daemonGroups()).toEqual([]);
  });

  it('stops the services cleanly when nobody comes back', async () => {
    await signalGroup(await anOwnerWithBooks(), 'SIGKILL');

    const log = () => fs.readFileSync(join(scene.dataDir, 'logs/mariadb.log'), 'utf8');
    await waitUntil(async () => log().includes('Shutdown complete'), 'No stop', 'see the log');
    await waitUntil(async () => scene.daemonGroups().length === 0, 'No stop', 'see ps');

    expect(await books(await scene.acquire())).toEqual(BOOKS);
  });

  it('recovers the data when everything was killed', async () => {
    const owner = await anOwnerWithBooks();
    for (const group of scene.daemonGroups()) process.kill(-group, 'SIGKILL');
    await signalGroup(owner, 'SIGKILL');
    expect(fs.existsSync(join(scene.dataDir, 'run/mariadb.sock'))).toBe(true);

    const services = await scene.acquire();

    expect(await books(services)).toEqual(BOOKS);
    expect(await redisPort(services)).toBe('0');
  });

  it('creates the database again when the first attempt was cut short', async () => {
    const owner = await scene.startUser('Creating the database…');
    const begun = join(scene.dataDir, 'mariadb.unfinished/ibdata1');
    await waitUntil(async () => fs.existsSync(begun), 'Nothing was made', 'see the log');
    await signalGroup(owner, 'SIGKILL');

    const services = await scene.acquire();
    await store(services);

    expect(await books(services)).toEqual(BOOKS);
    expect(fs.readdirSync(scene.dataDir).sort()).toEqual(['logs', 'mariadb', 'run']);
  });
});
