import { effect } from '@angular/core';
import type { Loadable } from './query';

const WHILE_RUNNING_MS = 1000;

/** Asks again for as long as something runs. An idle page asks nothing, so that its session can end. */
export function keepFresh(list: Loadable, isRunning: () => boolean): void {
  effect((onCleanup) => {
    if (list.isLoading() || list.failure() || !isRunning()) return;
    const timer = setTimeout(() => list.reload(), WHILE_RUNNING_MS);
    onCleanup(() => clearTimeout(timer));
  });
}
