import { signal } from '@angular/core';
import type { Outcome, UserError } from '@carrel/web/start';

/** One form's or button's request: whether it is under way, and why it was refused. */
export class Submission {
  readonly isBusy = signal(false);
  readonly errors = signal<readonly UserError[]>([]);

  /** Gives whether it succeeded. A second press while it is under way does nothing. */
  async run(send: () => Promise<Outcome>): Promise<boolean> {
    if (this.isBusy()) return false;
    this.isBusy.set(true);
    this.errors.set([]);
    const { userErrors } = await send().finally(() => this.isBusy.set(false));
    this.errors.set(userErrors);
    return userErrors.length === 0;
  }

  /** The error whose path ends in this field. */
  errorAt(field: string): string | undefined {
    return this.errors().find((error) => error.field?.at(-1) === field)?.message;
  }
}

/** Keeps a submitted form on the page, and gives its values by the names of its controls. */
export function submitted(event: Event): Record<string, string> {
  event.preventDefault();
  return Object.fromEntries(new FormData(event.target as HTMLFormElement)) as Record<
    string,
    string
  >;
}
