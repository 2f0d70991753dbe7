import { existsSync } from 'node:fs';

const COMMANDS: [marker: string, command: string][] = [
  ['/usr/bin/apt-get', 'sudo apt-get install mariadb-server-core redis-server'],
  ['/usr/bin/dnf', 'sudo dnf install mariadb-server redis'],
  ['/usr/bin/zypper', 'sudo zypper install mariadb redis'],
  ['/usr/bin/pacman', 'sudo pacman -S mariadb valkey'],
  ['/sbin/apk', 'apk add mariadb redis'],
];

/** What to tell someone whose machine has no MariaDB or Redis. */
export function installCommand(): string {
  const command =
    process.platform === 'darwin'
      ? 'brew install mariadb redis'
      : COMMANDS.find(([marker]) => existsSync(marker))?.[1];
  const install = command ? `run "${command}"` : 'install MariaDB and Redis';
  return `${install}, or set CARREL_DATABASE_URL and CARREL_REDIS_URL`;
}
