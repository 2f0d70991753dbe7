import {
  admitRequests,
  ApiModule,
  type Config,
  Database,
  Redis,
  RequestContext,
  StartupError,
} from '@carrel/core';
import { NestFactory } from '@nestjs/core';
import type { NestExpressApplication } from '@nestjs/platform-express';
import compression from 'compression';
import express, { type Request, type RequestHandler, type Response } from 'express';
import helmet from 'helmet';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { NEST_OPTIONS, rootModule } from '../application';
import { PACKAGE_ROOT } from '../settings';

export interface Served {
  app: NestExpressApplication;
  url: string;
  /** Until this is called, /health answers 503. */
  markReady(): void;
}

// A page may ask no other host for anything. Angular sets its components' styles inline.
const securityHeaders = helmet({
  contentSecurityPolicy: {
    useDefaults: false,
    directives: {
      defaultSrc: ["'self'"],
      styleSrc: ["'self'", "'unsafe-inline'"],
      imgSrc: ["'self'", 'data:'],
      objectSrc: ["'none'"],
      baseUri: ["'self'"],
      formAction: ["'self'"],
      frameAncestors: ["'self'"],
    },
  },
  // TLS, and with it this header, is the business of the proxy in front.
  strictTransportSecurity: false,
});

/** Starts the web server: the console, the graph and the file routes. */
export async function serve(
  config: Config,
  { host, port }: { host: string; port: number },
): Promise<Served> {
  const options = { ...NEST_OPTIONS, bodyParser: false, forceCloseConnections: true };
  const app = await NestFactory.create<NestExpressApplication>(
    await rootModule(config, ApiModule),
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
  pages.get('/', (_request, response) => response.redirect('/staff/'));
  pages.use('/staff', singlePageApp(join(PACKAGE_ROOT, 'dist/staff/browser')));
  app.use(pages);
  admitRequests(app);
  try {
    await app.listen(port, host);
  } catch (error) {
    await app.close();
    throw listenError(error, host, port);
  }
  const bound = app.getHttpServer().address() as AddressInfo;
  const url = `http://${host.includes(':') ? `[${host}]` : host}:${bound.port}`;
  return { app, url, markReady: () => (isReady = true) };
}

function health(app: NestExpressApplication, isReady: () => boolean): RequestHandler {
  return async (_request, response) => {
    const database = await app
      .get(Database)
      .query(RequestContext.unrestricted(), 'SELECT 1')
      .then(
        () => true,
        () => false,
      );
    const checks = {
      started: isReady(),
      database,
      redis: app.get(Redis).client.status === 'ready',
    };
    const isWell = Object.values(checks).every(Boolean);
    response
      .status(isWell ? 200 : 503)
      .set('Cache-Control', 'no-store')
      .json({ ok: isWell, ...checks });
  };
}

function singlePageApp(folder: string): RequestHandler[] {
  const hasHashInName = /-[\w-]{8}\.\w+$/;
  const files = express.static(folder, {
    index: false,
    setHeaders: (response, path) => {
      if (hasHashInName.test(path))
        response.setHeader('Cache-Control', 'public, max-age=31536000, immutable');
    },
  });
  const page = (request: Request, response: Response, next: () => void): void => {
    // A missing script must be a 404, not the page again.
    if (!['GET', 'HEAD'].includes(request.method) || /\.\w+$/.test(request.path)) return next();
    response.set('Cache-Control', 'no-cache').sendFile('index.html', { root: folder });
  };
  return [files, page];
}

export function listenError(error: unknown, host: string, port: number): unknown {
  const reasons: Record<string, string> = {
    EADDRINUSE: `Port ${port} is already in use. Stop what is using it, or choose another with --port.`,
    EACCES: `This user may not listen on port ${port}. Choose another with --port.`,
    EADDRNOTAVAIL: `This machine has no address ${host}. Choose another with --host.`,
    ENOTFOUND: `The host name ${host} is not known. Choose another with --host.`,
    EAI_AGAIN: `The host name ${host} is not known. Choose another with --host.`,
  };
  const reason = reasons[(error as NodeJS.ErrnoException).code ?? ''];
  return reason ? new StartupError(reason) : error;
}
