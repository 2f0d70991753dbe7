import { HOUR, MINUTE } from '@carrel/core';

/** The waits between tries. After the last, a message has failed. Together they outlast a weekend. */
const BACK_OFF = [MINUTE, 5 * MINUTE, 15 * MINUTE, HOUR, 4 * HOUR, 12 * HOUR, 24 * HOUR, 24 * HOUR];
/** A server that is down is often only restarting. */
const SOONER = [5000, 15_000];

/**
 * `refused`: this message will never be taken. `deferred`: it may be later.
 * `down`: no message is being taken just now.
 */
export type FailureKind = 'refused' | 'deferred' | 'down';

/** Why a message was not sent, in words for the outbox. */
export class SendFailure extends Error {
  constructor(
    readonly kind: FailureKind,
    cause: string,
  ) {
    super(cause);
  }
}

/** How long to wait after this many tries. Null to give up. */
export function waitAfter(attempts: number, kind: FailureKind): number | null {
  if (kind === 'refused') return null;
  return [...(kind === 'down' ? SOONER : []), ...BACK_OFF][attempts - 1] ?? null;
}

interface SmtpError {
  message: string;
  code?: string;
  response?: string;
  responseCode?: number;
}

export function smtpFailure({ message, code, response, responseCode }: SmtpError): SendFailure {
  // A server that won't let Carrel in says nothing about the message, and its operator can mend that.
  if (code === 'EAUTH' || responseCode === 530)
    return new SendFailure('down', `The mail server did not let Carrel in: ${response ?? message}`);
  if (code !== 'EENVELOPE' && code !== 'EMESSAGE')
    return new SendFailure('down', `The mail server could not be reached: ${message}`);
  return responseCode && responseCode < 500
    ? new SendFailure('deferred', `The mail server put it off: ${response}`)
    : new SendFailure('refused', `The mail server refused it: ${response ?? message}`);
}

const NOT_ABOUT_THE_MESSAGE = [401, 402, 403, 404, 405, 408, 429];

export function gatewayFailure(status: number, answer: string): SendFailure {
  const isRefusal = status >= 400 && status < 500 && !NOT_ABOUT_THE_MESSAGE.includes(status);
  const cause = `The SMS gateway answered ${status}${answer ? `: ${answer}` : '.'}`;
  return new SendFailure(isRefusal ? 'refused' : 'down', cause);
}
