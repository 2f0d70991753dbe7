import { createHmac, randomBytes } from 'node:crypto';
import { lookup } from 'node:dns';
import { request as httpRequest } from 'node:http';
import { request as httpsRequest } from 'node:https';
import type { LookupFunction } from 'node:net';
import { isClosed, mayReach, PRIVATE_ADDRESS } from './targets';

export const PATIENCE_MS = 10_000;
const SECRET_PREFIX = 'whsec_';

export interface Post {
  url: string;
  secret: string;
  messageId: string;
  body: string;
}

export interface Answer {
  isTaken: boolean;
  outcome: string;
}

export function newSecret(): string {
  return SECRET_PREFIX + randomBytes(32).toString('base64');
}

/** As Standard Webhooks has it, so that a receiver can use any of that project's libraries. */
function headersOf({ secret, messageId, body }: Post): Record<string, string> {
  const timestamp = String(Math.floor(Date.now() / 1000));
  const key = Buffer.from(secret.slice(SECRET_PREFIX.length), 'base64');
  const signature = createHmac('sha256', key).update(`${messageId}.${timestamp}.${body}`);
  return {
    'content-type': 'application/json',
    'user-agent': 'Carrel',
    'webhook-id': messageId,
    'webhook-timestamp': timestamp,
    'webhook-signature': `v1,${signature.digest('base64')}`,
  };
}

/** The socket connects to the very addresses that were checked, so a name can't change in between. */
function guardedLookup(allowedNetworks: string[]): LookupFunction {
  return (hostname, options, done) =>
    lookup(hostname, { ...options, all: true }, (error, found) => {
      if (error) return done(error, []);
      const open = found.filter(({ address }) => mayReach(address, allowedNetworks));
      if (open.length === 0) return done(new Error(PRIVATE_ADDRESS), []);
      return options.all ? done(null, open) : done(null, open[0].address, open[0].family);
    });
}

/** Follows no redirect and reads nothing but the status, so a target can't be used to look around. */
export function signedPost(post: Post, allowedNetworks: string[]): Promise<Answer> {
  const url = new URL(post.url);
  // An address in numbers is not looked up.
  if (isClosed(url.hostname, allowedNetworks))
    return Promise.resolve({ isTaken: false, outcome: PRIVATE_ADDRESS });
  const options = {
    method: 'POST',
    headers: headersOf(post),
    agent: false,
    lookup: guardedLookup(allowedNetworks),
    signal: AbortSignal.timeout(PATIENCE_MS),
  };
  return new Promise((settle) => {
    (url.protocol === 'https:' ? httpsRequest : httpRequest)(url, options)
      .on('response', (response) => {
        const status = response.destroy().statusCode ?? 0;
        settle({ isTaken: status >= 200 && status < 300, outcome: `It answered ${status}.` });
      })
      .on('error', (error) => settle({ isTaken: false, outcome: causeOf(error) }))
      // Also when the target switches protocol, which is neither of the above.
      .on('close', () => settle({ isTaken: false, outcome: 'It hung up.' }))
      .end(post.body);
  });
}

function causeOf({ name, code, message }: NodeJS.ErrnoException): string {
  if (name === 'AbortError') return `It did not answer within ${PATIENCE_MS / 1000} s.`;
  return message === PRIVATE_ADDRESS ? message : `It could not be reached (${code ?? name}).`;
}
