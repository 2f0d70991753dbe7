import { Client, ERRORS, type Json, succeeded } from '@carrel/testing/running';
import { setTimeout as pause } from 'node:timers/promises';
import type { Cluster } from './cluster';

/** A client as docs/api.md asks for: without an answer, it sends the same again, to any web process. */
export class Caller {
  /** How often it had to. */
  repeats = 0;
  private turn = 0;

  private constructor(
    private readonly cluster: Cluster,
    private readonly token: string,
  ) {}

  static async withToken(cluster: Cluster): Promise<Caller> {
    const admin = await Client.asAdmin(cluster.webUrls()[0]);
    const { secret } = await admin.asks(
      'mutation { apiTokenCreate(input: { name: "Faults", permissions: ["superlibrarian"], libraryCodes: [] }) { secret } }',
    );
    return new Caller(cluster, secret);
  }

  asks(query: string, variables?: object): Promise<Json> {
    return this.untilAnswered((client) => client.asks(query, variables));
  }

  /** Sends a mutation, and throws if it is refused. */
  async does(call: string, fields = ''): Promise<Json> {
    return succeeded(await this.asks(`mutation { ${call} { ${fields} ${ERRORS} } }`));
  }

  uploads(content: string): Promise<string> {
    return this.untilAnswered((client) => client.uploads(content));
  }

  private async untilAnswered<T>(send: (client: Client) => Promise<T>): Promise<T> {
    for (; ; await pause(100)) {
      const urls = this.cluster.webUrls();
      if (urls.length === 0) continue;
      try {
        return await send(Client.withToken(urls[this.turn++ % urls.length], this.token));
      } catch (error) {
        // fetch says that the connection broke with a TypeError.
        const isCutOff = error instanceof TypeError && error.cause !== undefined;
        if (!isCutOff && !String(error).includes('"UNAVAILABLE"')) throw error;
        this.repeats++;
      }
    }
  }
}
