import { spawn, type ChildProcess } from 'node:child_process';
import type { Command } from './daemon';

/** Time for a restarted Carrel to adopt the daemon, which is quicker than starting it again. */
const GRACE_SECONDS = 3;

/**
 * Runs the daemon beside a watcher that sleeps on the users' lock, and stops the daemon when its
 * last user was killed. `kill 0` signals the script's own process group, so it reaches nobody else.
 * The watcher keeps the lock a moment longer, so that no newcomer joins a daemon on its way out.
 */
const SCRIPT = `users=$1; shift
(
  exec 3>&- 4<>"$users"
  while flock -x 4 && flock -u 4 && sleep ${GRACE_SECONDS}; do
    if flock -n -x 4; then trap '' TERM; kill 0; exec sleep 1; fi
  done
) 2>/dev/null &
"$@"
kill 0`;

export interface KeeperFiles {
  cwd: string;
  usersLockPath: string;
  logDescriptor: number;
  runningLockDescriptor: number;
}

/** The process that this returns ends when the daemon does. */
export function spawnKept({ file, args, env }: Command, files: KeeperFiles): ChildProcess {
  const keeper = spawn(
    '/bin/sh',
    ['-c', SCRIPT, 'carrel-keeper', files.usersLockPath, file, ...args],
    {
      cwd: files.cwd,
      env,
      stdio: ['ignore', files.logDescriptor, files.logDescriptor, files.runningLockDescriptor],
      // In a group of its own, the daemon outlives Ctrl-C while Carrel shuts down in order.
      detached: true,
    },
  );
  keeper.unref();
  return keeper;
}
