import { Config, ok, refuse, type Result } from '@carrel/core';
import { Injectable, type OnApplicationShutdown } from '@nestjs/common';
import { type ChildProcess, fork } from 'node:child_process';
import { join } from 'node:path';

const MAX_MEGABYTES = 512;

/** Without a context, the plugin is only loaded, and gives its own description. */
export interface PluginTask {
  folder: string;
  context?: object;
}

/** Answers one of the plugin's calls. What it throws, the plugin gets as an error. */
export type CallHandler = (method: string, values: unknown[]) => Promise<unknown>;

interface HostMessage {
  call?: number;
  method: string;
  values: unknown[];
  done?: unknown;
  failure?: string;
}

/** Gives a plugin a process of its own each time, so that none can crash, block or swell Carrel's. */
@Injectable()
export class PluginProcesses implements OnApplicationShutdown {
  private readonly children = new Set<ChildProcess>();

  constructor(private readonly config: Config) {}

  onApplicationShutdown(): void {
    for (const child of this.children) child.kill('SIGKILL');
  }

  async run(task: PluginTask, seconds: number, answer?: CallHandler): Promise<Result<unknown>> {
    const child = fork(join(this.config.plugins.bundled, 'host.mjs'), {
      execArgv: [`--max-old-space-size=${MAX_MEGABYTES}`],
      // The settings hold the database's password, which a plugin has no need of.
      env: Object.fromEntries(
        Object.entries(process.env).filter(([name]) => !name.startsWith('CARREL_')),
      ),
      stdio: ['ignore', 2, 2, 'ipc'],
    });
    this.children.add(child);
    let timer: NodeJS.Timeout | undefined;
    try {
      return await new Promise((end) => {
        const fail = (message: string): void => end(refuse('PLUGIN_FAILED', message));
        timer = setTimeout(
          () => fail(`It was stopped at the limit of ${seconds} s.`),
          seconds * 1000,
        );
        child.on('error', ({ message }) => fail(message));
        child.on('close', () =>
          fail(`It ended without an answer, or took over ${MAX_MEGABYTES} MB of memory.`),
        );
        child.on('message', (message: HostMessage | null) => {
          if (message?.call) void reply(child, message, answer);
          else if (message?.failure !== undefined) fail(String(message.failure).slice(0, 500));
          else if (message?.done) end(ok(message.done));
        });
        child.send({ task });
      });
    } finally {
      clearTimeout(timer);
      child.kill('SIGKILL');
      this.children.delete(child);
    }
  }
}

async function reply(
  child: ChildProcess,
  { call, method, values }: HostMessage,
  answer?: CallHandler,
): Promise<void> {
  try {
    const value = await answer?.(method, values);
    if (child.connected) child.send({ call, value });
  } catch (error) {
    if (child.connected) child.send({ call, failure: (error as Error).message });
  }
}
