import { Injectable } from '@nestjs/common';
import type { IncomingMessage } from 'node:http';
import proxyAddress from 'proxy-addr';
import { bearerTokenOf, Identities } from '../access/identities';
import { Config } from '../config/config';
import { Channel, RequestContext } from '../context/request-context';
import { type Throttle, Throttles } from '../redis/throttles';
import { ApiError } from '../results/api-error';
import { formatCount } from '../text/wording';

const VISITORS_SHARE = 5;

/** What every request passes first, over HTTP or WebSocket: its origin, its sender, their rate. */
@Injectable()
export class Gatekeeper {
  private readonly rates: Record<'signedIn' | 'visitor', { max: number; throttle: Throttle }>;

  constructor(
    private readonly identities: Identities,
    private readonly config: Config,
    throttles: Throttles,
  ) {
    const rate = (name: string, max: number): { max: number; throttle: Throttle } => ({
      max,
      throttle: throttles.create(name, { uses: max, seconds: 60 }),
    });
    this.rates = {
      signedIn: rate('signed-in', config.requestsPerMinute),
      visitor: rate('visitor', Math.ceil(config.requestsPerMinute / VISITORS_SHARE)),
    };
  }

  async admit(request: IncomingMessage): Promise<RequestContext> {
    if (isForged(request)) {
      throw new ApiError(
        'FORBIDDEN',
        'A page on another site may not send requests to Carrel.',
        403,
      );
    }
    const actor = await this.identities.actorOfRequest(request);
    const address = proxyAddress(request, (_, hop) => hop < this.config.proxies)?.slice(0, 45);
    const { max, throttle } = actor ? this.rates.signedIn : this.rates.visitor;
    const retryAfter = await throttle.take(String(actor?.id ?? address));
    if (retryAfter !== null) {
      const message = `This is over the rate limit of ${formatCount(max)} requests a minute. Try again in ${retryAfter} s.`;
      throw new ApiError('LIMIT_EXCEEDED', message, 429, { limit: 'RATE', max, retryAfter });
    }
    const hasToken = bearerTokenOf(request) !== null;
    if (hasToken && !actor)
      throw new ApiError('UNAUTHENTICATED', 'This token is unknown, expired or revoked.', 401);
    return new RequestContext({ actor, channel: hasToken ? Channel.API : Channel.WEB, address });
  }
}

/**
 * CSRF protection. Browsers say which site a request comes from, and no page can alter that.
 * Other programs send neither header, and have no cookie of a person's to borrow.
 */
function isForged({ method, headers }: IncomingMessage): boolean {
  const onlyReads = (method === 'GET' || method === 'HEAD') && !headers.upgrade;
  if (onlyReads) return false;
  const site = headers['sec-fetch-site'];
  if (site) return site !== 'same-origin' && site !== 'none';
  const { origin, host } = headers;
  return origin !== undefined && (!URL.canParse(origin) || new URL(origin).host !== host);
}
