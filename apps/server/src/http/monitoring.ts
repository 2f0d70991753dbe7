import { Metrics } from '@carrel/core';
import type { INestApplicationContext } from '@nestjs/common';
import express, { type RequestHandler } from 'express';
import { once } from 'node:events';
import type { Server } from 'node:http';

export function health(app: INestApplicationContext, isReady: () => boolean): RequestHandler {
  return async (_request, response) => {
    const checks = { started: isReady(), ...(await app.get(Metrics).reachableServices()) };
    const isWell = Object.values(checks).every(Boolean);
    response
      .status(isWell ? 200 : 503)
      .set('Cache-Control', 'no-store')
      .json({ ok: isWell, ...checks });
  };
}

/** A port of its own for `/health` and `/metrics`, which asks for no token. A worker has no other. */
export async function serveMonitoring(
  app: INestApplicationContext,
  host: string,
  port: number,
): Promise<Server> {
  const server = express()
    .disable('x-powered-by')
    .get(
      '/health',
      health(app, () => true),
    )
    .get('/metrics', (_request, response) =>
      app
        .get(Metrics)
        .scrape()
        .then(
          ({ type, text }) => response.setHeader('Content-Type', type).end(text),
          () => response.sendStatus(503),
        ),
    )
    .listen(port, host);
  await once(server, 'listening');
  return server;
}
