import type { LoggerService } from '@nestjs/common';
import { isOutage } from '../database/outage';

export const LOG_LEVELS = ['error', 'info'] as const;
export type LogLevel = (typeof LOG_LEVELS)[number];

/** Names, counts and the ids of jobs. Never a value that a caller sent, nor who they are. */
type Facts = Record<string, string | number | string[] | undefined>;

/** The process's log, on standard error: a JSON object a line, or plain text on a terminal. */
class ServerLog implements LoggerService {
  level: LogLevel = 'error';
  faults = 0;

  info(event: string, facts: Facts = {}): void {
    if (this.level === 'info') this.write('info', event, facts);
  }

  fault(where: string, error: unknown): void {
    if (isOutage(error)) return this.write('error', 'database unreachable', { where });
    this.faults++;
    this.write('error', 'fault', { where, ...factsOf(error) });
  }

  error(error: unknown): void {
    this.fault('Nest', error);
  }

  // Nest's notes on its own start-up are of no use to an operator.
  log(): void {}
  warn(): void {}

  private write(level: LogLevel, event: string, facts: Facts): void {
    const time = new Date().toISOString();
    const { stack, ...others } = facts;
    const line = process.stderr.isTTY
      ? [`${time} ${event} ${Object.values(others).join(' ')}`, stack ?? []].flat().join('\n    ')
      : JSON.stringify({ time, level, event, ...facts });
    process.stderr.write(`${line}\n`);
  }
}

export const serverLog = new ServerLog();

export function logFault(where: string, error: unknown): void {
  serverLog.fault(where, error);
}

/** An error's message may quote a row, a file or a request, so its type and place stand for it. */
export function factsOf(error: unknown): Facts {
  const { name, code, stack = '', message = '' } = Object(error) as NodeJS.ErrnoException;
  const frames = stack.slice(stack.indexOf(message) + message.length).split('\n');
  return {
    error: name ?? typeof error,
    code,
    message: withoutValues(message),
    stack: frames.map((frame) => frame.trim()).filter((frame) => frame.startsWith('at ')),
  };
}

/** Keeps the words up to the first value, which is what programs put in quotes or after a colon. */
function withoutValues(message: string): string {
  const [, words, rest] = /^((?:[\w ,.()-]|\b'(?=[st]\b))*)(.*)$/s.exec(message) ?? ['', '', ''];
  const kept = words.replace(/\S*\d\S*/g, '#');
  return rest ? `${kept.replace(rest.startsWith('@') ? /\S*$/ : /$/, '')}…` : kept;
}
