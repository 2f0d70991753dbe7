import { SiteService } from '@carrel/admin';
import { RequestContext, serverLog, Worker } from '@carrel/core';
import { ADMIN_USERNAME, FirstAdministrator, generatePassword } from '@carrel/patrons';
import type { INestApplicationContext } from '@nestjs/common';
import { type Command, Option } from 'commander';
import { once } from 'node:events';
import { createServer } from 'node:net';
import { createApplication } from '../application';
import { DEMO_READER } from '../demo/demo-accounts';
import { loadDemoIfEmpty } from '../demo/demo-library';
import { serveMonitoring } from '../http/monitoring';
import { listenError, serve } from '../http/serve';
import { dataDir, setting, withConfig } from '../settings';
import { stopRequested, wholeNumber } from './command';

interface StartOptions {
  demo?: boolean;
  port: number;
  host: string;
  metricsPort?: number;
  role?: 'web' | 'worker';
}

export function addStartCommand(program: Command): void {
  program
    .command('start')
    .description('run the library system until Ctrl-C')
    .option('--demo', 'fill an empty library with invented data')
    .option(
      '--port <n>',
      'the port to listen on; 0 takes any free one',
      wholeNumber(0, 65535),
      4280,
    )
    .option('--host <h>', 'the address to listen on', '127.0.0.1')
    .option(
      '--metrics-port <n>',
      'serve /metrics and /health there too, without a token',
      wholeNumber(1, 65535),
    )
    .addOption(
      new Option('--role <role>', 'do one of the two jobs only').choices(['web', 'worker']),
    )
    .action(start);
}

async function start(options: StartOptions): Promise<void> {
  const stopped = stopRequested();
  if (options.role !== 'worker') await demandFreePort(options.host, options.port);
  if (options.metricsPort)
    await demandFreePort(options.host, options.metricsPort, '--metrics-port');
  await withConfig(true, async (config) => {
    const served = options.role === 'worker' ? null : await serve(config, options);
    const app = served?.app ?? (await createApplication(config));
    try {
      const howToSignIn = served ? await prepareLibrary(app, options, served.url) : [];
      if (options.role !== 'web') app.get(Worker).start();
      served?.markReady();
      const monitoring = options.metricsPort
        ? await serveMonitoring(app, options.host, options.metricsPort)
        : null;
      serverLog.info('started', { role: options.role ?? 'both' });
      const lines = served
        ? [
            `Carrel is ready at ${served.url}/staff`,
            ...howToSignIn,
            `The public catalogue is at ${served.url}/`,
          ]
        : ['Carrel is ready to run jobs.'];
      if (!setting('CARREL_DATABASE_URL')) lines.push(`Its data is in ${dataDir()}`);
      console.log(['', ...lines, 'Press Ctrl-C to stop.'].join('\n'));
      await stopped;
      serverLog.info('stopping');
      monitoring?.close();
      await served?.drain();
    } finally {
      await app.close();
    }
  });
}

/** Tried first, so that a taken port is reported before seconds go into starting a database. */
async function demandFreePort(host: string, port: number, flag?: string): Promise<void> {
  const probe = createServer().listen(port, host);
  try {
    await once(probe, 'listening');
  } catch (error) {
    throw listenError(error, host, port, flag);
  }
  await once(probe.close(), 'close');
}

/** Gives the lines that tell a person how to get in. */
async function prepareLibrary(
  app: INestApplicationContext,
  { demo }: StartOptions,
  url: string,
): Promise<string[]> {
  const ctx = RequestContext.unrestricted();
  const given = setting('CARREL_ADMIN_PASSWORD');
  const password = given ?? generatePassword();
  const isNew = await app.get(FirstAdministrator).createIfNeeded(ctx, password);
  const lines = [signInLine(isNew, given ? null : password)];
  try {
    if (demo && (await loadDemoIfEmpty(app, url)))
      lines.push(
        `To be a patron in the public catalogue, sign in as ${DEMO_READER} with the same password.`,
      );
  } catch (error) {
    // The password is shown only once, so it must not go down with the demo.
    console.log(lines[0]);
    throw error;
  }
  const { isSetUp } = await app.get(SiteService).describe(RequestContext.unrestricted());
  return isSetUp ? lines : [...lines, 'A short page will then set up your library.'];
}

function signInLine(isNew: boolean, generated: string | null): string {
  const signIn = `Sign in as ${ADMIN_USERNAME}`;
  if (!isNew)
    return `${signIn}. If the password is lost, run: npx carrel patrons reset-password ${ADMIN_USERNAME}`;
  return generated
    ? `${signIn} with the password ${generated} (it is shown only this once).`
    : `${signIn} with the password in CARREL_ADMIN_PASSWORD.`;
}
