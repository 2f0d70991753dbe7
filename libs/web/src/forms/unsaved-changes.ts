import { inject } from '@angular/core';
import type { CanDeactivateFn } from '@angular/router';
import { Dialogs } from '../dialogs/dialogs';

/** For a closed tab, the page also binds `(window:beforeunload)` to this. */
export interface HoldsChanges {
  hasUnsavedChanges(): boolean;
}

export const askBeforeLeaving: CanDeactivateFn<HoldsChanges> = (page) =>
  !page.hasUnsavedChanges() ||
  inject(Dialogs).confirm({
    title: $localize`Leave without saving?`,
    message: $localize`The changes on this page have not been saved.`,
    cancel: $localize`Stay`,
    action: $localize`Leave`,
    isDestructive: true,
  });
