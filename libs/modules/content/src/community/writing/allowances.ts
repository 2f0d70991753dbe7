import { refuse, type Refused, type RequestContext, type Throttle, Throttles } from '@carrel/core';
import { Injectable } from '@nestjs/common';

const ALLOWANCES = {
  comment: { uses: 20, seconds: 3600, words: 'comments an hour' },
  tag: { uses: 60, seconds: 3600, words: 'taggings an hour' },
  report: { uses: 5, seconds: 3600, words: 'reports an hour' },
  mail: { uses: 10, seconds: 86_400, words: 'e-mails a day' },
  staffMail: { uses: 200, seconds: 86_400, words: 'e-mails a day' },
  download: { uses: 30, seconds: 60, words: 'downloads a minute' },
};

type Deed = keyof typeof ALLOWANCES;

/** How often one person may do what costs the library something. A visitor is known by address. */
@Injectable()
export class Allowances {
  private readonly counters = new Map<Deed, Throttle>();

  constructor(private readonly throttles: Throttles) {}

  /** Counts one use, and gives a refusal if it is one too many. */
  async spend(ctx: RequestContext, deed: Deed): Promise<Refused | null> {
    const { uses, seconds, words } = ALLOWANCES[deed];
    const counter =
      this.counters.get(deed) ?? this.throttles.create(`community-${deed}`, { uses, seconds });
    this.counters.set(deed, counter);
    const wait = await counter.take(String(ctx.actor?.id ?? ctx.address));
    if (wait === null) return null;
    return refuse('RATE_LIMITED', `The limit is ${uses} ${words}. Try again in ${spanOf(wait)}.`);
  }
}

function spanOf(seconds: number): string {
  if (seconds <= 60) return 'a minute';
  return seconds <= 7200
    ? `${Math.ceil(seconds / 60)} minutes`
    : `${Math.ceil(seconds / 3600)} hours`;
}
