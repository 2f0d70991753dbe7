import {
  ApolloServerPluginCacheControlDisabled,
  ApolloServerPluginSchemaReportingDisabled,
  ApolloServerPluginUsageReportingDisabled,
} from '@apollo/server/plugin/disabled';
import { ApolloDriver, type ApolloDriverConfig } from '@nestjs/apollo';
import { Module } from '@nestjs/common';
import { APP_FILTER, APP_GUARD } from '@nestjs/core';
import { GraphQLModule } from '@nestjs/graphql';
import type { Response } from 'express';
import { GraphQLError, type GraphQLSchema } from 'graphql';
import type { IncomingMessage } from 'node:http';
import { WebSocketServer } from 'ws';
import { AccessGuard, describeAccess } from '../access/access';

import { RequestContext } from '../context/request-context';
import { ApiError, FAULT_MESSAGE, logFault } from '../results/api-error';
import { ApiExceptionFilter, formatError } from './errors';
import { Gatekeeper } from './gatekeeper';
import { API_LIMITS, demandWithin, demandWithinLimits } from './operation-limits';

export const GRAPHQL_PATH = '/graphql';

function graphqlOptions(gatekeeper: Gatekeeper): ApolloDriverConfig {
  let schema: GraphQLSchema;
  // Each operation on a socket is admitted afresh, so signing out takes effect there too.
  const admitted = new WeakMap<object, RequestContext>();
  return {
    path: GRAPHQL_PATH,
    autoSchemaFile: true,
    sortSchema: true,
    transformSchema: (built) => (schema = describeAccess(built)),
    introspection: true,
    graphiql: false,
    persistedQueries: false,
    includeStacktraceInErrorResponses: false,
    autoTransformHttpErrors: false,
    formatError,
    plugins: [
      ApolloServerPluginUsageReportingDisabled(),
      ApolloServerPluginSchemaReportingDisabled(),
      ApolloServerPluginCacheControlDisabled(),
    ],
    context: ({ res }: { res?: Response }, _id?: string, socketPayload: object = {}) =>
      res ? { ctx: res.locals['ctx'], res } : { ctx: admitted.get(socketPayload) },
    subscriptions: {
      'graphql-ws': {
        // Above the limit, so that a message a little too large is refused by name.
        server: new WebSocketServer({
          noServer: true,
          path: GRAPHQL_PATH,
          maxPayload: 4 * API_LIMITS.BODY_SIZE.max,
        }),
        onSubscribe: async ({ extra, subscriptions }, _id, payload) => {
          try {
            const ctx = await gatekeeper.admit((extra as { request: IncomingMessage }).request);
            demandWithin('BODY_SIZE', Buffer.byteLength(JSON.stringify(payload)));
            demandWithin('SUBSCRIPTIONS', Object.keys(subscriptions).length);
            demandWithinLimits(schema, payload);
            admitted.set(payload, ctx);
            return undefined;
          } catch (error) {
            if (error instanceof GraphQLError) return [error];
            logFault('WebSocket', error);
            return [new ApiError('INTERNAL_SERVER_ERROR', FAULT_MESSAGE)];
          }
        },
      },
    },
  };
}

/** Publishes every module's resolvers as one schema, behind access rules and limits. */
@Module({
  imports: [
    GraphQLModule.forRootAsync<ApolloDriverConfig>({
      driver: ApolloDriver,
      inject: [Gatekeeper],
      useFactory: graphqlOptions,
    }),
  ],
  providers: [
    { provide: APP_GUARD, useClass: AccessGuard },
    { provide: APP_FILTER, useClass: ApiExceptionFilter },
  ],
})
export class ApiModule {}
