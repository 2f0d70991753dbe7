import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { closeSync, constants, openSync } from 'node:fs';
import { EmbeddedError, messageOf } from './embedded-error';

type LockMode = 'shared' | 'exclusive';

const OPEN_FLAGS = constants.O_RDWR | constants.O_CREAT;
/** O_SHLOCK and O_EXLOCK, which Node passes on but does not name. */
const BSD_LOCK_FLAGS = { shared: 0x10, exclusive: 0x20 };

/**
 * A flock(2) lock. The kernel drops it when the last process that holds its descriptor ends, so
 * it is never stale: not after `kill -9`, a reboot or the reuse of a process id.
 */
export class FileLock {
  private fd?: number;

  constructor(readonly path: string) {}

  /** A child process that inherits this holds the lock too. */
  get descriptor(): number {
    return (this.fd ??= openSync(this.path, OPEN_FLAGS, 0o600));
  }

  /** Takes the lock or changes its mode, without waiting. If that fails, nothing is held. */
  async tryTake(mode: LockMode): Promise<boolean> {
    const taken = process.platform === 'linux' ? await this.runFlock(mode) : this.reopen(mode);
    if (!taken) this.release();
    return taken;
  }

  release(): void {
    if (this.fd !== undefined) closeSync(this.fd);
    this.fd = undefined;
  }

  /** Node has no flock call, but the command can lock our descriptor for us. */
  private async runFlock(mode: LockMode): Promise<boolean> {
    const flock = spawn('flock', ['-n', mode === 'shared' ? '-s' : '-x', '3'], {
      stdio: ['ignore', 'ignore', 'ignore', this.descriptor],
      detached: true, // Out of Ctrl-C's reach.
    });
    const [status] = await once(flock, 'exit').catch((error: unknown) => {
      throw new EmbeddedError(`Can't run flock (${messageOf(error)}): install util-linux.`);
    });
    if (status === 0 || status === 1) return status === 0;
    throw new EmbeddedError(`Can't lock ${this.path}: keep that folder on a local disk.`);
  }

  /** macOS and the BSDs have no such command, and lock a file as they open it. */
  private reopen(mode: LockMode): boolean {
    this.release();
    try {
      this.fd = openSync(
        this.path,
        OPEN_FLAGS | constants.O_NONBLOCK | BSD_LOCK_FLAGS[mode],
        0o600,
      );
      return true;
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code === 'EAGAIN') return false;
      throw error;
    }
  }
}
