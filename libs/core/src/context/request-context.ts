import DataLoader from 'dataloader';
import type { EntityManager } from 'typeorm';
import { holds, type Permission } from '../access/permissions';
import { codeKey } from '../text/codes';

export interface Actor {
  /** The patron's id, or an API token's with a minus. Null for the operator and for Carrel itself. */
  id: number | null;
  name: string;
  /** The library at which they are working. */
  libraryCode: string | null;
  permissions: readonly string[];
  /** Set for a token that is limited to the patrons of these libraries. */
  libraries?: readonly string[];
}

/** How a change came in. */
export enum Channel {
  WEB = 'WEB',
  /** How the log names WEB for someone who is not staff. */
  OPAC = 'OPAC',
  /** With an API token. */
  API = 'API',
  COMMAND = 'COMMAND',
  SYSTEM = 'SYSTEM',
}

export interface Origin {
  actor: Actor | null;
  channel: Channel;
  address?: string | null;
  /** The batch whose rows are being written. */
  batchId?: number | null;
}

/** Who is acting, and from where. It is the first argument of every service method. */
export class RequestContext {
  readonly actor: Actor | null;
  readonly channel: Channel;
  readonly address: string | null;
  readonly batchId: number | null;
  private readonly remembered = new Map<unknown, unknown>();

  constructor(origin: Origin) {
    this.actor = origin.actor;
    this.channel = origin.channel;
    this.address = origin.address ?? null;
    this.batchId = origin.batchId ?? null;
  }

  /** Whoever can run `carrel` holds the database itself, so no permission is withheld. */
  static unrestricted(channel = Channel.SYSTEM): RequestContext {
    const name = channel === Channel.COMMAND ? 'Command line' : 'Carrel';
    const actor = { id: null, name, libraryCode: null, permissions: ['superlibrarian'] };
    return new RequestContext({ actor, channel });
  }

  may(permission: Permission): boolean {
    return holds(this.actor?.permissions ?? [], permission);
  }

  /** Whether the caller may have to do with the patrons of a library. */
  reaches(libraryCode: string): boolean {
    return this.actor?.libraries?.some((code) => codeKey(code) === codeKey(libraryCode)) ?? true;
  }

  /** Works something out at most once in this request or transaction. */
  once<T>(key: unknown, make: () => T): T {
    if (!this.remembered.has(key)) this.remembered.set(key, make());
    return this.remembered.get(key) as T;
  }

  forget(key: unknown): void {
    this.remembered.delete(key);
  }

  /** Gathers the keys that a list's rows ask for, and fetches them all with one call. */
  load<K, V>(name: string, key: K, fetch: (keys: K[]) => Promise<Map<K, V>>): Promise<V | null> {
    const fetchInOrder = async (keys: readonly K[]): Promise<(V | null)[]> => {
      const found = await fetch([...new Set(keys)]);
      return keys.map((each) => found.get(each) ?? null);
    };
    // No cache: a later mutation in the same request must not see an earlier one's rows.
    return this.once(name, () => new DataLoader(fetchInOrder, { cache: false })).load(key);
  }
}

/** A context inside a database transaction. A method that takes one must be called in one. */
export class Transaction extends RequestContext {
  readonly afterCommit: (() => void)[] = [];

  constructor(
    origin: Origin,
    readonly manager: EntityManager,
  ) {
    super(origin);
  }
}
