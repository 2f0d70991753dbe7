/** A folder on the server, and what staff call it. */
export interface NamedFolder {
  label: string;
  path: string;
}

/** What the server's operator decides. What librarians decide is a preference. */
export abstract class Config {
  abstract readonly databaseUrl: string;
  abstract readonly redisUrl: string;
  /** The account on which SQL reports run. Without one, Carrel makes one if it may. */
  abstract readonly reportsDatabaseUrl: string | null;
  /** The folders of the plugins that come with Carrel, and of those that the library adds. */
  abstract readonly plugins: { bundled: string; installed: string };
  /** False in a command, which runs its own jobs rather than hand them to a worker. */
  abstract readonly usesQueue: boolean;
  /** How many reverse proxies stand in front, and so how far X-Forwarded-For is believed. */
  abstract readonly proxies: number;
  /** What one signed-in caller may send. A visitor gets a fifth of it. */
  abstract readonly requestsPerMinute: number;
  /** The mail server, as an smtp: or smtps: URL. Without one, e-mail waits in the outbox. */
  abstract readonly smtpUrl: string | null;
  /** The SMS gateway, with its credentials. */
  abstract readonly smsUrl: string | null;
  /** Font files for the letters on cards that the built-in fonts lack, such as Chinese. */
  abstract readonly cardFonts: string[];
  /** Where the private database keeps its files. Nothing in it is ever offered to staff. */
  abstract readonly dataDir: string | null;
  /** The folders from which staff may download. */
  abstract readonly fileFolders: NamedFolder[];
  /** The folders from which scheduled imports read. */
  abstract readonly importFolders: NamedFolder[];
  /** Where scheduled backups go. */
  abstract readonly backupDir: string | null;
  /** The private addresses and networks that a webhook may be sent to. */
  abstract readonly webhookNetworks: string[];
  abstract readonly now: () => Date;
}

/** A reason that Carrel can't run, fit to print as one line. */
export class StartupError extends Error {}
