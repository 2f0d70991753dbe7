import { Injectable } from '@nestjs/common';
import { ModuleRef } from '@nestjs/core';
import { GraphQLSchemaHost } from '@nestjs/graphql';
import { graphql, GraphQLError } from 'graphql';
import { RequestContext } from '../context/request-context';
import { logFault } from '../monitoring/server-log';
import { FAULT_MESSAGE } from '../results/api-error';
import { demandWithinLimits } from './operation-limits';

/** Calls the API from within a web process, under the same access rules and limits as any caller. */
@Injectable()
export class LocalGraph {
  constructor(private readonly modules: ModuleRef) {}

  /** Gives the data, or throws the first error. */
  async call(caller: RequestContext, query: string, given: unknown): Promise<unknown> {
    const { schema } = this.modules.get(GraphQLSchemaHost, { strict: false });
    const variables = given as Record<string, unknown>;
    demandWithinLimits(schema, { query, variables });
    // A context of its own, as each request has, so that it sees what an earlier call changed.
    const contextValue = { ctx: new RequestContext(caller) };
    const { data, errors } = await graphql({
      schema,
      source: query,
      variableValues: variables,
      contextValue,
    });
    if (!errors) return data;
    const cause = errors[0].originalError ?? errors[0];
    if (cause instanceof GraphQLError) throw errors[0];
    logFault('GraphQL', cause);
    throw new Error(FAULT_MESSAGE);
  }
}
