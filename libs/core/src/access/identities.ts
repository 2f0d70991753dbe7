import { Injectable } from '@nestjs/common';
import type { IncomingMessage } from 'node:http';
import type { Actor, RequestContext } from '../context/request-context';

export interface IdentitySource {
  actorOfRequest(request: IncomingMessage): Promise<Actor | null>;
  /** The person with their present permissions, for a job that runs on their behalf. */
  actorById(id: number): Promise<Actor | null>;
}

/** Another scheme, such as the Basic of a proxy in front, is none of Carrel's business. */
export function bearerTokenOf({ headers }: IncomingMessage): string | null {
  return /^Bearer\b\s*(.*)$/i.exec(headers.authorization ?? '')?.[1] ?? null;
}

/** The port through which a module tells core who is calling. */
@Injectable()
export class Identities implements IdentitySource {
  private readonly sources: IdentitySource[] = [];
  /** Answers alone for a request with a bearer token, whatever cookie comes with it. */
  tokens?: IdentitySource;
  /** Throws unless an actor who is limited to some libraries may do this. */
  demandWithinLibraries?: (ctx: RequestContext, operation: string, args: object) => Promise<void>;

  register(source: IdentitySource): void {
    this.sources.push(source);
  }

  async actorOfRequest(request: IncomingMessage): Promise<Actor | null> {
    if (bearerTokenOf(request) !== null) return this.tokens?.actorOfRequest(request) ?? null;
    return this.firstAnswer((source) => source.actorOfRequest(request));
  }

  async actorById(id: number): Promise<Actor | null> {
    if (id < 0) return this.tokens?.actorById(id) ?? null;
    return this.firstAnswer((source) => source.actorById(id));
  }

  private async firstAnswer(
    ask: (source: IdentitySource) => Promise<Actor | null>,
  ): Promise<Actor | null> {
    for (const source of this.sources) {
      const actor = await ask(source);
      if (actor) return actor;
    }
    return null;
  }
}
