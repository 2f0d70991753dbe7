import {
  ApiError,
  contextOf,
  numberPreference,
  type Preference,
  Preferences,
  toEmptyPayload,
  workflowPreference,
} from '@carrel/core';
import {
  type CallHandler,
  type ExecutionContext,
  Injectable,
  type NestInterceptor,
  UseInterceptors,
} from '@nestjs/common';
import type { GraphQLResolveInfo } from 'graphql';
import { type Observable, of } from 'rxjs';

const group = 'Acquisitions and serials';

export const USE_ACQUISITIONS = workflowPreference({
  name: 'UseAcquisitions',
  group,
  description: 'Order titles from vendors, out of funds, and receive them.',
});

export const USE_SERIALS = workflowPreference({
  name: 'UseSerials',
  group,
  description: 'Keep subscriptions, receive their issues and claim the late ones.',
});

export const USE_SUGGESTIONS = workflowPreference({
  name: 'suggestion',
  group,
  description: 'Let patrons suggest purchases in the public catalogue.',
});

export const MAX_OPEN_SUGGESTIONS = numberPreference(
  {
    name: 'MaxOpenSuggestions',
    group,
    description: 'How many suggestions of one patron may be waiting for an answer.',
  },
  { initial: 20, min: 1, max: 1000 },
);

/** Refuses a resolver's root fields, or a route, unless one of the workflows is switched on. */
export function WhileOn(...switches: Preference<boolean>[]): ClassDecorator & MethodDecorator {
  @Injectable()
  class Switch implements NestInterceptor {
    constructor(private readonly preferences: Preferences) {}

    async intercept(execution: ExecutionContext, next: CallHandler): Promise<Observable<unknown>> {
      const ctx = contextOf(execution);
      const refusals = await Promise.all(
        switches.map((each) => this.preferences.refusalIfOff(ctx, each)),
      );
      const [refusal] = refusals;
      if (!refusal || refusals.includes(null)) return next.handle();
      const info = execution.getArgByIndex<GraphQLResolveInfo | undefined>(3);
      if (info?.parentType.name === 'Mutation') return of(toEmptyPayload(refusal));
      throw new ApiError(refusal.errors[0].code, refusal.errors[0].message);
    }
  }
  return UseInterceptors(Switch);
}
