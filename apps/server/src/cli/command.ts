import { Channel, isLocalDate, type LocalDate, RequestContext, type Result } from '@carrel/core';
import type { INestApplicationContext } from '@nestjs/common';
import { type Command, InvalidArgumentError } from 'commander';
import { createApplication } from '../application';
import { withConfig } from '../settings';

export const EXIT = { done: 0, refused: 1, wrongCall: 2, someRowsFailed: 3 };

/** Ends a command with one line that says why. */
export class CommandRefusal extends Error {}

export interface Invocation {
  app: INestApplicationContext;
  ctx: RequestContext;
  json: boolean;
}

/** Gives a command the same services that the screens use, whether or not the server is running. */
export function withApplication(
  command: Command,
  work: (invocation: Invocation) => Promise<void>,
): Promise<void> {
  return withConfig(false, async (config) => {
    const app = await createApplication(config);
    try {
      const json = Boolean(command.optsWithGlobals()['json']);
      await work({ app, ctx: RequestContext.unrestricted(Channel.COMMAND), json });
    } finally {
      await app.close();
    }
  });
}

export function demand<T>(result: Result<T>): T {
  if (!result.ok) throw new CommandRefusal(result.errors.map(({ message }) => message).join(' '));
  return result.value;
}

/** Waits for each piece to be taken, so that a slow reader does not fill our memory. */
export async function print(
  pieces: AsyncIterable<string | Uint8Array> | Iterable<string>,
): Promise<void> {
  for await (const piece of pieces) {
    if (await new Promise((written) => process.stdout.write(piece, written))) return;
  }
}

/** A JSON array, written a chunk of elements at a time. */
export async function* jsonArray(
  chunks: AsyncIterable<unknown[]> | Iterable<unknown[]>,
): AsyncIterable<string> {
  let separator = '';
  yield '[';
  for await (const chunk of chunks) {
    if (chunk.length === 0) continue;
    yield separator + JSON.stringify(chunk).slice(1, -1);
    separator = ',';
  }
  yield ']';
}

export function wholeNumber(min: number, max: number): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) >= min && Number(text) <= max) return Number(text);
    throw new InvalidArgumentError(`Give a whole number from ${min} to ${max}.`);
  };
}

export function isoDate(text: string): LocalDate {
  if (isLocalDate(text)) return text;
  throw new InvalidArgumentError('Give a real day as yyyy-mm-dd.');
}

/** For an option that may be given several times. */
export function repeatable(text: string, all: string[] = []): string[] {
  return [...all, text];
}

/** For an option that is given as FIELD=VALUE, any number of times. */
export function assignment(
  text: string,
  all: { target: string; value: string }[] = [],
): { target: string; value: string }[] {
  const [, target, value] = /^([^=]+)=(.*)$/s.exec(text) ?? [];
  if (!target) throw new InvalidArgumentError('Write it as FIELD=VALUE, such as branchcode=CPL.');
  return [...all, { target, value }];
}

/** Settles at Ctrl-C or SIGTERM. npm passes Ctrl-C on as well, so a second signal is no order to hurry. */
export function stopRequested(): Promise<void> {
  return new Promise((stop) => {
    for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => stop());
  });
}
