import { Hash, type Value } from './values';

/** The variables in force. What an inner scope sets is gone when it ends. */
export class Scope {
  constructor(
    readonly variables = new Hash(),
    private readonly outer: Scope | null = null,
  ) {}

  get(name: string): Value {
    const value = this.variables.get(name);
    return value !== undefined || this.variables.has(name) ? value : this.outer?.get(name);
  }

  has(name: string): boolean {
    return this.variables.has(name) || (this.outer?.has(name) ?? false);
  }

  import(hash: Value): void {
    if (hash instanceof Hash)
      for (const [name, value] of hash.pairs()) this.variables.set(name, value);
  }
}
