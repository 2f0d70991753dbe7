import { type Config, type NamedFolder, StartupError, LOG_LEVELS, serverLog } from '@carrel/core';
import { acquireServices } from '@carrel/embedded';
import { existsSync } from 'node:fs';
import { isIP } from 'node:net';
import { homedir } from 'node:os';
import { basename, delimiter, isAbsolute, join, resolve, sep } from 'node:path';

/** The folder that holds package.json. The running file is dist/server/main.cjs. */
export const PACKAGE_ROOT = resolve(__dirname, '../..');

export function setting(name: string): string | undefined {
  return process.env[name] || undefined;
}

/** In a checkout the data stays in the checkout, so that `npx carrel` meets what `npm start` made. */
export function dataDir(): string {
  const isCheckout = existsSync(join(PACKAGE_ROOT, 'nx.json'));
  const userData = setting('XDG_DATA_HOME') ?? join(homedir(), '.local/share');
  return resolve(
    setting('CARREL_DATA_DIR') ??
      (isCheckout ? join(PACKAGE_ROOT, '.carrel') : join(userData, 'carrel')),
  );
}

function wholeNumber(name: string, fallback: number, min: number): number {
  const text = setting(name) ?? String(fallback);
  if (/^\d+$/.test(text) && Number(text) >= min) return Number(text);
  throw new StartupError(`${name} must be a whole number, from ${min} up.`);
}

/** The refusal does not repeat the setting, which may hold a password. */
function serverUrl(name: string, protocols: RegExp, example: string): string | null {
  const text = setting(name);
  if (!text) return null;
  const url = URL.canParse(text) ? new URL(text) : null;
  if (url?.hostname && protocols.test(url.protocol)) return text;
  throw new StartupError(`${name} must look like ${example}.`);
}

function files(name: string): string[] {
  const paths = (setting(name) ?? '').split(delimiter).filter(Boolean);
  const missing = paths.find((path) => !existsSync(path));
  if (missing) throw new StartupError(`${name} names ${missing}, and there is no such file.`);
  return paths.map((path) => resolve(path));
}

/** The first choice is the default. */
function oneOf<T extends string>(name: string, choices: readonly T[]): T {
  const chosen = choices.find((choice) => choice === (setting(name) ?? choices[0]));
  if (!chosen) throw new StartupError(`${name} must be ${choices.join(' or ')}.`);
  return chosen;
}

function networks(name: string): string[] {
  const entries = (setting(name) ?? '').split(/[\s,]+/).filter(Boolean);
  for (const entry of entries) {
    const [, address = '', bits = 0] = /^([^/]+)(?:\/(\d+))?$/.exec(entry) ?? [];
    if (!isIP(address) || Number(bits) > (isIP(address) === 4 ? 32 : 128))
      throw new StartupError(`${name} must look like 10.1.2.3,192.168.4.0/24.`);
  }
  return entries;
}

/** Each is `Label=/path` or `/path`. One that is missing is no error, since a mount may come later. */
function folders(name: string): NamedFolder[] {
  const entries = (setting(name) ?? '').split(delimiter).filter(Boolean);
  const named = entries.map((entry) => {
    const [, label = '', path = entry] = isAbsolute(entry)
      ? []
      : (/^(.*?)=(.*)$/.exec(entry) ?? []);
    if (!isAbsolute(path))
      throw new StartupError(`${name} must look like Logs=/var/log/carrel, with full paths.`);
    if ((resolve(path) + sep).startsWith(dataDir() + sep))
      throw new StartupError(`${name} names ${path}, but Carrel's data folder is never offered.`);
    return { label: label.trim() || basename(path) || path, path: resolve(path) };
  });
  if (new Set(named.map(({ label }) => label)).size < named.length)
    throw new StartupError(`${name} gives two folders the same label.`);
  return named;
}

/** Runs `work` with the operator's settings, and a private MariaDB and Redis where none is set. */
export async function withConfig<T>(
  usesQueue: boolean,
  work: (config: Config) => Promise<T>,
): Promise<T> {
  const databaseUrl = setting('CARREL_DATABASE_URL');
  const redisUrl = setting('CARREL_REDIS_URL');
  const proxies = wholeNumber('CARREL_PROXIES', 0, 0);
  const requestsPerMinute = wholeNumber('CARREL_REQUESTS_PER_MINUTE', 3000, 1);
  const smtpUrl = serverUrl('CARREL_SMTP_URL', /^smtps?:$/, 'smtp://user:password@host:587');
  const smsUrl = serverUrl('CARREL_SMS_URL', /^https?:$/, 'https://user:password@host/path');
  const reportsDatabaseUrl = serverUrl(
    'CARREL_REPORTS_DATABASE_URL',
    /^(mysql|mariadb):$/,
    'mysql://user:password@host/database',
  );
  const cardFonts = files('CARREL_CARD_FONTS');
  const fileFolders = folders('CARREL_FILE_FOLDERS');
  const importFolders = folders('CARREL_IMPORT_FOLDERS');
  const webhookNetworks = networks('CARREL_WEBHOOK_NETWORKS');
  serverLog.level = oneOf('CARREL_LOG_LEVEL', LOG_LEVELS);
  const embedded =
    databaseUrl && redisUrl
      ? null
      : await acquireServices({
          dataDir: dataDir(),
          database: !databaseUrl,
          redis: !redisUrl,
          keepsAlive: usesQueue,
          log: console.error,
        });
  try {
    return await work({
      databaseUrl: databaseUrl ?? embedded?.databaseUrl ?? '',
      redisUrl: redisUrl ?? embedded?.redisUrl ?? '',
      reportsDatabaseUrl,
      plugins: {
        bundled: join(PACKAGE_ROOT, 'plugins'),
        installed: resolve(setting('CARREL_PLUGINS_DIR') ?? join(dataDir(), 'plugins')),
      },
      usesQueue,
      proxies,
      requestsPerMinute,
      smtpUrl,
      smsUrl,
      cardFonts,
      dataDir: dataDir(),
      fileFolders,
      importFolders,
      backupDir: resolve(setting('CARREL_BACKUP_DIR') ?? join(dataDir(), 'backups')),
      webhookNetworks,
      now: () => new Date(),
    });
  } finally {
    await embedded?.release();
  }
}
