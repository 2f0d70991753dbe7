import { Injectable } from '@nestjs/common';
import { RateLimiterMemory, RateLimiterRedis, RateLimiterRes } from 'rate-limiter-flexible';
import { Redis } from './redis';

export interface Throttle {
  /** Counts one use. Gives the seconds to wait if that was one too many, else null. */
  take(key: string): Promise<number | null>;
  giveBack(key: string): Promise<unknown>;
  reset(key: string): Promise<unknown>;
}

/** Counters shared by every process. While Redis is away, each process counts for itself. */
@Injectable()
export class Throttles {
  constructor(private readonly redis: Redis) {}

  create(name: string, { uses, seconds }: { uses: number; seconds: number }): Throttle {
    const allowance = { points: uses, duration: seconds };
    const limiter = new RateLimiterRedis({
      ...allowance,
      storeClient: this.redis.client,
      keyPrefix: `${this.redis.prefix}:${name}`,
      insuranceLimiter: new RateLimiterMemory(allowance),
    });
    return {
      take: (key) =>
        limiter.consume(key).then(
          () => null,
          (refusal: unknown) => {
            if (!(refusal instanceof RateLimiterRes)) throw refusal;
            return Math.ceil(refusal.msBeforeNext / 1000);
          },
        ),
      giveBack: (key) => limiter.reward(key),
      reset: (key) => limiter.delete(key),
    };
  }
}
