import { buildSync } from 'esbuild';
import { createConnection } from 'mysql2/promise';
import { execFileSync, spawn, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { acquireServices, type EmbeddedOptions, type EmbeddedServices } from '../index';

/** One test's data folder, and the processes that use it. */
export class Scene {
  readonly folder = realpathSync(mkdtempSync(join(tmpdir(), 'carrel-')));
  dataDir = join(this.folder, 'data');
  private readonly held: EmbeddedServices[] = [];
  private readonly users: ChildProcess[] = [];

  async acquire(options: Partial<EmbeddedOptions> = {}) {
    const { dataDir } = this;
    const services = await acquireServices({ dataDir, database: true, redis: true, ...options });
    this.held.push(services);
    return services;
  }

  /** Starts another process, in a group of its own, and waits until it prints the given line. */
  async startUser(awaited = 'ready') {
    const script = join(this.folder, `user-${this.users.length}.cjs`);
    const entryPoints = [join(__dirname, 'user-process.ts')];
    buildSync({ entryPoints, outfile: script, bundle: true, platform: 'node' });
    const user = spawn(process.execPath, [script, this.dataDir], {
      detached: true,
      stdio: ['ignore', 'pipe', 'inherit'],
    });
    this.users.push(user);
    for await (const line of createInterface(user.stdout)) {
      if (line === awaited) return user;
    }
    throw new Error(`The process ended before it said "${awaited}".`);
  }

  /** The keepers' process groups, which hold the daemons of this scene and nothing else. */
  daemonGroups() {
    const groups = execFileSync('ps', ['-A', '-ww', '-o', 'pgid=,args='], { encoding: 'utf8' })
      .split('\n')
      .filter((line) => line.includes(`carrel-keeper ${this.folder}/`))
      .map((line) => parseInt(line));
    return [...new Set(groups)].sort();
  }

  async end() {
    for (const user of this.users) user.kill('SIGKILL');
    for (const services of this.held) await services.release();
    for (const group of this.daemonGroups()) process.kill(-group, 'SIGKILL');
    rmSync(this.folder, { recursive: true, force: true, maxRetries: 3 });
  }
}

/** Signals a user's whole group, as a terminal does, and gives its exit status. */
export async function signalGroup(user: ChildProcess, signal: NodeJS.Signals) {
  process.kill(-Number(user.pid), signal);
  const [status] = await once(user, 'exit');
  return status;
}

export async function query({ databaseUrl }: EmbeddedServices, sql: string) {
  const connection = await createConnection(String(databaseUrl));
  try {
    return (await connection.query(sql))[0];
  } finally {
    await connection.end();
  }
}
