import { Injectable } from '@nestjs/common';
import type { IncomingMessage } from 'node:http';
import type { Actor } from '../context/request-context';

export interface IdentitySource {
  actorOfRequest(request: IncomingMessage): Promise<Actor | null>;
  /** The person with their present permissions, for a job that runs on their behalf. */
  actorById(id: number): Promise<Actor | null>;
}

/** The port through which a module tells core who is calling. */
@Injectable()
export class Identities implements IdentitySource {
  private readonly sources: IdentitySource[] = [];

  register(source: IdentitySource): void {
    this.sources.push(source);
  }

  actorOfRequest(request: IncomingMessage): Promise<Actor | null> {
    return this.firstAnswer((source) => source.actorOfRequest(request));
  }

  actorById(id: number): Promise<Actor | null> {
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
