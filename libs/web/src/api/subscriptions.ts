import { inject, Injectable } from '@angular/core';
import { ApolloLink, CombinedGraphQLErrors } from '@apollo/client';
import type { OperationVariables, TypedDocumentNode } from '@apollo/client';
import { GraphQLWsLink } from '@apollo/client/link/subscriptions';
import { Apollo } from 'apollo-angular';
import { createClient } from 'graphql-ws';
import { catchError, map, type Observable, throwError } from 'rxjs';
import { Api } from './api';
import { failureOf } from './failure';

/** Apart from `Api`, so that only the pages that subscribe load the WebSocket client. */
@Injectable({ providedIn: 'root' })
export class Subscriptions {
  private readonly api = inject(Api);
  private readonly client = inject(Apollo).client;
  // The socket is open only while something is subscribed, so it never outlives a session.
  private readonly link = new GraphQLWsLink(
    createClient({ url: `${location.origin.replace('http', 'ws')}/graphql` }),
  );

  /** Fails with a `Failure`. */
  watch<Data, Variables extends OperationVariables>(
    query: TypedDocumentNode<Data, Variables>,
    variables: NoInfer<Variables>,
  ): Observable<Data> {
    return ApolloLink.execute(this.link, { query, variables }, { client: this.client }).pipe(
      map((result) => {
        if (result.errors?.length) throw new CombinedGraphQLErrors(result);
        return result.data as Data;
      }),
      catchError((error) => throwError(() => this.api.noticed(failureOf(error)))),
    );
  }
}
