import { admitRequests, ApiModule, type Config, StartupError } from '@carrel/core';
import { NestFactory } from '@nestjs/core';
import type { NestExpressApplication } from '@nestjs/platform-express';
import compression from 'compression';
import express from 'express';
import helmet from 'helmet';
import type { AddressInfo } from 'node:net';
import { NEST_OPTIONS, rootModule } from '../application';
import { drainer } from './draining';
import { health } from './monitoring';
import { OpacPagesModule } from './opac-pages';
import { appFiles, asksForPage, explorerPage, sendPage } from './single-page-app';

export interface Served {
  app: NestExpressApplication;
  url: string;
  /** Until this is called, /health answers 503. */
  markReady(): void;
  /** Takes no more requests, and waits for those in hand. */
  drain(): Promise<void>;
}

// Script comes from Carrel's own files alone, and can call no other host. What staff write may show
// another site's pictures or post a form to it, and neither runs anything. Angular sets its
// components' styles inline.
const securityHeaders = helmet({
  contentSecurityPolicy: {
    useDefaults: false,
    directives: {
      defaultSrc: ["'self'"],
      styleSrc: ["'self'", "'unsafe-inline'"],
      scriptSrc: ["'self'"],
      imgSrc: ["'self'", 'data:', 'https:'],
      fontSrc: ["'self'", 'data:'],
      mediaSrc: ["'self'", 'https:'],
      objectSrc: ["'none'"],
      baseUri: ["'self'"],
      formAction: ["'self'", 'https:', 'mailto:'],
      frameAncestors: ["'self'"],
    },
  },
  // TLS, and with it this header, is the business of the proxy in front.
  strictTransportSecurity: false,
});

/** Starts the web server: the OPAC, the console, the graph and the file routes. */
export async function serve(
  config: Config,
  { host, port }: { host: string; port: number },
): Promise<Served> {
  const options = { ...NEST_OPTIONS, bodyParser: false, forceCloseConnections: true };
  const app = await NestFactory.create<NestExpressApplication>(
    await rootModule(config, ApiModule, OpacPagesModule),
    options,
  );
  let isReady = false;
  app.set('trust proxy', config.proxies);
  app.use(securityHeaders, compression());
  const pages = express.Router();
  pages.get(
    '/health',
    health(app, () => isReady),
  );
  pages.use('/staff', appFiles('staff'), (request, response, next) =>
    asksForPage(request) ? sendPage(response, 'staff') : next(),
  );
  pages.get(['/explorer', '/graphql'], explorerPage);
  pages.use('/explorer', appFiles('explorer'));
  pages.use(appFiles('opac'));
  app.use(pages);
  admitRequests(app);
  const drain = drainer(app.getHttpServer());
  try {
    await app.listen(port, host);
  } catch (error) {
    await app.close();
    throw listenError(error, host, port);
  }
  const bound = app.getHttpServer().address() as AddressInfo;
  const url = `http://${host.includes(':') ? `[${host}]` : host}:${bound.port}`;
  return { app, url, markReady: () => (isReady = true), drain };
}

export function listenError(error: unknown, host: string, port: number, flag = '--port'): unknown {
  const reasons: Record<string, string> = {
    EADDRINUSE: `Port ${port} is already in use. Stop what is using it, or choose another with ${flag}.`,
    EACCES: `This user may not listen on port ${port}. Choose another with ${flag}.`,
    EADDRNOTAVAIL: `This machine has no address ${host}. Choose another with --host.`,
    ENOTFOUND: `The host name ${host} is not known. Choose another with --host.`,
    EAI_AGAIN: `The host name ${host} is not known. Choose another with --host.`,
  };
  const reason = reasons[(error as NodeJS.ErrnoException).code ?? ''];
  return reason ? new StartupError(reason) : error;
}
