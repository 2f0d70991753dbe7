import { computed, effect, inject, linkedSignal, signal } from '@angular/core';
import {
  catchError,
  EMPTY,
  exhaustMap,
  from,
  map,
  merge,
  type Observable,
  repeat,
  retry,
  share,
  startWith,
  switchMap,
  timer,
} from 'rxjs';
import { Api } from '../api/api';
import { query, type QueryState } from '../api/query';
import { Subscriptions } from '../api/subscriptions';
import { type Batch, isRunning } from './batch-state';
import { BatchDocument, BatchProgressDocument } from './generated/batch';

// The server reports on a running batch every two seconds at least, so more silence is a fault.
const SILENCE_MS = 3000;
const POLL_MS = 1500;
const RECONNECT_MS = 5000;

export interface FollowedBatch extends QueryState<Batch | null> {
  /** Whether the batch was running when the server was last heard from, which it can't be now. */
  isOutOfTouch(): boolean;
}

/** A batch, kept current while it runs: over the socket, and by asking while that is silent. */
export function followBatch(id: () => string | undefined): FollowedBatch {
  const [api, subscriptions] = [inject(Api), inject(Subscriptions)];
  const answer = query(BatchDocument, () => {
    const known = id();
    return known ? { id: known } : undefined;
  });
  const batch = linkedSignal(() => answer.data()?.batch);
  const hasPollFailed = signal(false);
  const runningId = computed(() => {
    const latest = batch();
    return latest && isRunning(latest) ? latest.id : undefined;
  });

  const poll = (id: string): Observable<Batch | null> =>
    from(api.fetch(BatchDocument, { id })).pipe(
      map((data) => data.batch),
      catchError(() => {
        hasPollFailed.set(true);
        return EMPTY;
      }),
    );

  effect((onCleanup) => {
    const id = runningId();
    if (!id) return;
    const pushed = subscriptions.watch(BatchProgressDocument, { id }).pipe(
      map((data) => data.batchProgress),
      retry({ delay: RECONNECT_MS }),
      repeat({ delay: RECONNECT_MS }),
      share(),
    );
    const polled = pushed.pipe(
      startWith(null),
      switchMap(() => timer(SILENCE_MS, POLL_MS).pipe(exhaustMap(() => poll(id)))),
    );
    const subscription = merge(pushed, polled).subscribe((latest) => {
      hasPollFailed.set(false);
      batch.set(latest);
    });
    onCleanup(() => subscription.unsubscribe());
  });

  return {
    ...answer,
    data: batch,
    isOutOfTouch: computed(() => hasPollFailed() && runningId() !== undefined),
  };
}
