import { inject, Injectable, signal } from '@angular/core';
import type { OperationVariables, TypedDocumentNode } from '@apollo/client';
import { Apollo } from 'apollo-angular';
import { firstValueFrom, Subject } from 'rxjs';
import { type Failure, failureOf } from './failure';

export interface UserError {
  message: string;
  code?: string;
  field?: readonly string[] | null;
}

export interface Outcome {
  userErrors: readonly UserError[];
}

/** The value of an operation's only root field. */
export type RootOf<Data> = Data[Exclude<keyof Data, '__typename'>];

export function rootOf<Data>(data: Data): RootOf<Data> {
  return Object.values(data as object).find((value) => typeof value === 'object');
}

@Injectable({ providedIn: 'root' })
export class Api {
  private readonly apollo = inject(Apollo);

  /** Counts changes. Every `query()` on screen is asked again when it rises. */
  readonly revision = signal(0);
  readonly sessionEnded = new Subject<void>();

  /** Asks once, and rejects with a `Failure`. A page that shows the answer uses `query()`. */
  async fetch<Data, Variables extends OperationVariables>(
    query: TypedDocumentNode<Data, Variables>,
    variables: NoInfer<Variables>,
  ): Promise<Data> {
    try {
      const answer = this.apollo.query<Data>({ query, variables, fetchPolicy: 'no-cache' });
      return (await firstValueFrom(answer)).data as Data;
    } catch (error) {
      throw this.noticed(failureOf(error));
    }
  }

  /** Gives the mutation's payload. It never rejects: a failed request comes as a user error. */
  async mutate<Data, Variables extends OperationVariables>(
    mutation: TypedDocumentNode<Data, Variables>,
    variables: NoInfer<Variables>,
    { refresh = true } = {},
  ): Promise<Partial<Omit<RootOf<Data>, 'userErrors'>> & Outcome> {
    let payload: Outcome;
    try {
      const answer = this.apollo.mutate<Data>({ mutation, variables, fetchPolicy: 'no-cache' });
      payload = rootOf((await firstValueFrom(answer)).data) as Outcome;
    } catch (error) {
      payload = { userErrors: [this.noticed(failureOf(error))] };
    }
    if (refresh && payload.userErrors.length === 0) this.refresh();
    return payload as Partial<Omit<RootOf<Data>, 'userErrors'>> & Outcome;
  }

  /** For changes that come by other means than `mutate`, such as a finished job. */
  refresh(): void {
    this.revision.update((count) => count + 1);
  }

  /** Requests that don't go through Apollo, such as uploads, pass their failures through this. */
  noticed(failure: Failure): Failure {
    if (failure.code !== 'UNAUTHENTICATED') return failure;
    this.sessionEnded.next();
    return { ...failure, message: $localize`You had been signed out. Try again.` };
  }
}
