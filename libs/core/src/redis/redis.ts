import { type OnApplicationShutdown } from '@nestjs/common';
import IoRedis, { type RedisOptions } from 'ioredis';
import { EventEmitter, once } from 'node:events';
import { StartupError } from '../config/config';

/** Redis is a doorbell: it carries job ids, "look again" signals and counters, never the truth. */
export class Redis implements OnApplicationShutdown {
  private readonly signals = new EventEmitter().setMaxListeners(0);
  private readonly clients: IoRedis[] = [];
  // While Redis is away, commands fail at once rather than hold up the request that sent them.
  readonly client: IoRedis;

  private constructor(
    private readonly url: string,
    /** Starts every key, so that several libraries can share one Redis. */
    readonly prefix: string,
  ) {
    this.client = this.newClient({ enableOfflineQueue: false, lazyConnect: true });
  }

  static async connect(url: string, prefix: string): Promise<Redis> {
    if (!/^rediss?:\/\//.test(url) || !URL.canParse(url)) {
      throw new StartupError('CARREL_REDIS_URL must look like redis://host:6379.');
    }
    const redis = new Redis(url, prefix);
    try {
      await Promise.all([
        once(redis.client, 'ready', { signal: AbortSignal.timeout(5000) }),
        redis.client.connect().catch(() => undefined),
      ]);
      const subscriber = redis.newClient();
      subscriber.on('message', (_channel, topic) => redis.signals.emit(topic));
      await subscriber.subscribe(`${prefix}:signals`);
      return redis;
    } catch (error) {
      redis.onApplicationShutdown();
      const { host, searchParams } = new URL(url);
      const { message, code, name } = error as NodeJS.ErrnoException;
      const cause = name === 'AbortError' ? 'it does not answer' : message || code;
      throw new StartupError(`Can't reach Redis at ${searchParams.get('path') ?? host}: ${cause}`);
    }
  }

  newClient(options: RedisOptions = {}): IoRedis {
    // The client reconnects by itself, and /health reports the outage.
    const client = new IoRedis(this.url, { disconnectTimeout: 100, ...options });
    this.clients.push(client.on('error', () => undefined));
    return client;
  }

  /** Tells every process that something changed. A lost signal only delays those who wait. */
  signal(topic: string): void {
    this.client.publish(`${this.prefix}:signals`, topic).catch(() => undefined);
  }

  /** Settles at the topic's next signal, or after the timeout. */
  async nextSignal(topic: string, timeoutMs: number): Promise<void> {
    await once(this.signals, topic, { signal: AbortSignal.timeout(timeoutMs) }).catch(
      () => undefined,
    );
  }

  onApplicationShutdown(): void {
    for (const client of this.clients) client.disconnect();
  }
}
