import type { INestApplication } from '@nestjs/common';
import { GraphQLSchemaHost } from '@nestjs/graphql';
import { json, type NextFunction, type Request, type Response } from 'express';
import type { Server } from 'node:http';
import { claimRightOfWay } from '../database/right-of-way';
import { Metrics } from '../monitoring/metrics';
import { ApiError } from '../results/api-error';
import { GRAPHQL_PATH } from './api.module';
import { sendError } from './errors';
import { Gatekeeper } from './gatekeeper';
import { API_LIMITS, demandWithinLimits } from './operation-limits';

/** Puts the gatekeeper and the limits in front of every route that is added after this call. */
export function admitRequests(app: INestApplication): void {
  const gatekeeper = app.get(Gatekeeper);
  const metrics = app.get(Metrics);
  const schemaHost = app.get(GraphQLSchemaHost);

  // Before any middleware, since a batch could go on while that runs.
  (app.getHttpServer() as Server).prependListener('request', (_request, response) =>
    claimRightOfWay(new Promise((answered) => response.once('close', answered))),
  );
  app.use(async (request: Request, response: Response, next: NextFunction) => {
    const began = performance.now();
    response.on('finish', () => {
      const operation = response.locals['operation'] ?? request.route?.path ?? 'other';
      metrics.answered(String(operation), response.statusCode, performance.now() - began);
    });
    response.setHeader('Cache-Control', 'no-store');
    response.locals['ctx'] = await gatekeeper.admit(request);
    next();
  });
  app.use(
    GRAPHQL_PATH,
    json({ limit: API_LIMITS.BODY_SIZE.max }),
    (request: Request, response: Response, next: NextFunction) => {
      if (request.method !== 'POST') {
        response.setHeader('Allow', 'POST');
        throw new ApiError('BAD_REQUEST', 'Send GraphQL as JSON in a POST request.', 405);
      }
      response.locals['operation'] = demandWithinLimits(schemaHost.schema, request.body ?? {});
      next();
    },
  );
  app.use((error: unknown, _request: Request, response: Response, _next: NextFunction) =>
    sendError(response, error),
  );
}
