import { computed, inject, type Signal } from '@angular/core';
import { toSignal } from '@angular/core/rxjs-interop';
import { ActivatedRoute } from '@angular/router';

/** What follows the # in a mailed link. */
export function linkToken(): Signal<string> {
  const fragment = toSignal(inject(ActivatedRoute).fragment);
  return computed(() => fragment() ?? '');
}
