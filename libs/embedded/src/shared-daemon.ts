import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { closeSync } from 'node:fs';
import { join } from 'node:path';
import type { Command, Daemon, Log } from './daemon';
import { beginLog, reasonInLog } from './daemon-log';
import { EmbeddedError } from './embedded-error';
import { FileLock } from './file-lock';
import type { DataFolder } from './folders';
import { spawnKept } from './keeper';
import { waitUntil } from './wait-until';

const WAIT_NOTE_AFTER_MS = 3000;

/**
 * One process's share in a daemon. Two locks are all the state there is, and no process id is
 * ever stored or signalled.
 */
export class SharedDaemon {
  /** Shared by every user. Whoever can hold it alone is the last, and nobody joins meanwhile. */
  private readonly users: FileLock;
  /** Taken by whoever starts the daemon, then held by the daemon for as long as it lives. */
  private readonly running: FileLock;
  private readonly logPath: string;
  private joined = false;

  constructor(
    private readonly daemon: Daemon,
    private readonly folder: DataFolder,
    private readonly log: Log,
  ) {
    const name = daemon.name.toLowerCase();
    this.users = new FileLock(join(folder.run, `${name}-users.lock`));
    this.running = new FileLock(join(folder.run, `${name}-running.lock`));
    this.logPath = join(folder.logs, `${name}.log`);
  }

  async join(): Promise<void> {
    await this.waitFor('stop', () => this.users.tryTake('shared'));
    if (await this.waitForAnswerOrTurn()) await this.start();
    this.joined = true;
  }

  async restartIfDead(): Promise<void> {
    if (await this.waitForAnswerOrTurn()) await this.start();
  }

  async leave(): Promise<void> {
    try {
      if (!this.joined || !(await this.users.tryTake('exclusive'))) return;
      await this.daemon.askToStop().catch(() => undefined); // It may be gone. The lock will tell.
      await this.waitFor('stop', () => this.running.tryTake('exclusive'));
    } finally {
      this.running.release();
      this.users.release();
    }
  }

  /** True if it falls to this process to start the daemon. */
  private async waitForAnswerOrTurn(): Promise<boolean> {
    let ourTurn = false;
    await this.waitFor(
      'answer',
      async () =>
        (await this.daemon.answers()) || (ourTurn = await this.running.tryTake('exclusive')),
    );
    return ourTurn;
  }

  private async start(): Promise<void> {
    const logDescriptor = beginLog(this.logPath);
    let ended = false;
    try {
      const command = await this.daemon.prepare((step, input) =>
        this.runStep(step, input, logDescriptor),
      );
      const keeper = spawnKept(command, {
        cwd: this.folder.run,
        usersLockPath: this.users.path,
        logDescriptor,
        runningLockDescriptor: this.running.descriptor,
      });
      keeper.on('exit', () => (ended = true));
      await once(keeper, 'spawn');
    } finally {
      closeSync(logDescriptor);
      this.running.release();
    }
    await this.waitFor('answer', () => {
      if (ended) throw this.failure();
      return this.daemon.answers();
    });
  }

  /** The step inherits the lock: should we be killed, the next start waits for it to end. */
  private async runStep(step: Command, input: string, logDescriptor: number): Promise<void> {
    const child = spawn(step.file, step.args, {
      cwd: this.folder.run,
      env: step.env,
      stdio: ['pipe', logDescriptor, logDescriptor, this.running.descriptor],
    });
    child.stdin?.on('error', () => undefined).end(input); // If it quits early, its log says why.
    const [status] = await once(child, 'exit');
    if (status !== 0) throw this.failure();
  }

  private async waitFor(action: 'answer' | 'stop', isDone: () => Promise<boolean>): Promise<void> {
    const { name } = this.daemon;
    const note = setTimeout(
      () => this.log(`Waiting for ${name} to ${action}…`),
      WAIT_NOTE_AFTER_MS,
    );
    try {
      await waitUntil(isDone, `${name} did not ${action}`, `see ${this.logPath}`);
    } finally {
      clearTimeout(note);
    }
  }

  private failure(): EmbeddedError {
    return new EmbeddedError(
      `${this.daemon.name} did not start (${reasonInLog(this.logPath)}): see ${this.logPath}.`,
    );
  }
}
