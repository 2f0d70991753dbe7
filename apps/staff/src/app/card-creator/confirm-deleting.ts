import { inject } from '@angular/core';
import { Dialogs, type Outcome, Toasts } from '@carrel/web';

type Deleter = (name: string, run: () => Promise<Outcome>, message?: string) => Promise<boolean>;

/** Asks before deleting, and gives whether it was done. */
export function confirmDeleting(): Deleter {
  const [dialogs, toasts] = [inject(Dialogs), inject(Toasts)];
  return async (name, run, message = $localize`This can't be undone.`) => {
    const title = $localize`Delete ${name}?`;
    const isDeleted = await dialogs.confirm({
      title,
      message,
      action: $localize`Delete`,
      isDestructive: true,
      run,
    });
    if (isDeleted) toasts.done($localize`Deleted.`);
    return isDeleted;
  };
}
