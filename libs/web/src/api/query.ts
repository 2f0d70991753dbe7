import { computed, effect, inject, type Signal, signal, untracked } from '@angular/core';
import type { OperationVariables, TypedDocumentNode } from '@apollo/client';
import { Api } from './api';
import type { Failure } from './failure';

export interface Loadable {
  /** Undefined until the first answer. */
  readonly data: Signal<unknown>;
  readonly failure: Signal<Failure | undefined>;
  readonly isLoading: Signal<boolean>;
  reload(): void;
}

export interface QueryState<Data> extends Loadable {
  readonly data: Signal<Data | undefined>;
}

interface Answer<Data> {
  request: { key: string };
  data?: Data;
  failure?: Failure;
}

/**
 * A query as signals. It is asked again when its variables change and after every mutation, and
 * waits while they are undefined. The last answer stays on show during a reload, but not under
 * other variables, unless `keepPrevious` is set.
 */
export function query<Data, Variables extends OperationVariables>(
  document: TypedDocumentNode<Data, Variables>,
  variables: () => NoInfer<Variables> | undefined = () => ({}) as Variables,
  { keepPrevious = false } = {},
): QueryState<Data> {
  const api = inject(Api);
  const reloads = signal(0);
  const key = computed(() => JSON.stringify(variables()) as string | undefined);
  const request = computed(() => ({ key: key(), attempt: api.revision() + reloads() }));
  const answer = signal<Answer<Data> | undefined>(undefined);

  effect((onCleanup) => {
    const asked = request() as { key: string };
    if (!asked.key) return answer.set(undefined);
    let isLatest = true;
    onCleanup(() => (isLatest = false));
    untracked(() => api.fetch(document, JSON.parse(asked.key))).then(
      (data) => isLatest && answer.set({ request: asked, data }),
      (failure: Failure) =>
        isLatest &&
        // What is on show may be a half-filled form, which a failed reload must not take away.
        answer.update((last) => ({
          request: asked,
          data: last?.request.key === asked.key ? last.data : undefined,
          failure,
        })),
    );
  });

  const isLoading = computed(() => key() !== undefined && answer()?.request !== request());
  return {
    data: computed(() =>
      keepPrevious || answer()?.request.key === key() ? answer()?.data : undefined,
    ),
    failure: computed(() => (isLoading() ? undefined : answer()?.failure)),
    isLoading,
    reload: () => reloads.update((count) => count + 1),
  };
}
