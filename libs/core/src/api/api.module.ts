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
import { limitAnswerSize, refusalIfCut } from './answer-size';
import { ApiExceptionFilter, formatError, masked } from './errors';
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
    transformSchema: (built) => (schema = limitAnswerSize(describeAccess(built))),
    introspection: true,
    graphiql: false,
    // Apollo would end the process at a signal, with requests still in hand.
    stopOnTerminationSignals: false,
    persistedQueries: false,
    includeStacktraceInErrorResponses: false,
    autoTransformHttpErrors: false,
    formatError,
    plugins: [
      ApolloServerPluginUsageReportingDisabled(),
      ApolloServerPluginSchemaReportingDisabled(),
      ApolloServerPluginCacheControlDisabled(),
      {
        requestDidStart: async () => ({
          willSendResponse: async ({ response: { body } }) => {
            if (body.kind === 'single')
              body.singleResult = refusalIfCut(body.singleResult) ?? body.singleResult;
          },
        }),
      },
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
        // Only when it gives nothing does Nest go on to mask the faults.
        onNext: (_socket, _id, _payload, _args, result) => refusalIfCut(result),
        onSubscribe: async ({ extra, subscriptions, connectionParams }, _id, payload) => {
          try {
            const { request } = extra as { request: IncomingMessage };
            // A browser can't give a WebSocket headers, so clients send this one as a parameter.
            const token =
              connectionParams?.['authorization'] ?? connectionParams?.['Authorization'];
            if (typeof token === 'string') request.headers.authorization = token;
            const ctx = await gatekeeper.admit(request);
            demandWithin('BODY_SIZE', Buffer.byteLength(JSON.stringify(payload)));
            demandWithin('SUBSCRIPTIONS', Object.keys(subscriptions).length);
            demandWithinLimits(schema, payload);
            admitted.set(payload, ctx);
            return undefined;
          } catch (error) {
            return [error instanceof GraphQLError ? error : masked('WebSocket', error)];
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
