import { inject, Injectable } from '@angular/core';
import { Api, Dialogs, type RowOf, Toasts } from '@carrel/web';
import { HoldCancelDocument, HoldMoveDocument, type HoldsQuery } from './generated/holds';

export type HoldRow = RowOf<HoldsQuery>;

@Injectable({ providedIn: 'root' })
export class HoldActions {
  private readonly api = inject(Api);
  private readonly dialogs = inject(Dialogs);
  private readonly toasts = inject(Toasts);

  async cancel({ id, state, patron, record }: HoldRow): Promise<void> {
    const effect = $localize`${patron?.name} will no longer be in line for “${record?.title}”.`;
    const isCancelled = await this.dialogs.confirm({
      title: $localize`Cancel this hold?`,
      message:
        state === 'WAITING'
          ? $localize`${effect} Take its item off the hold shelf and check it in.`
          : effect,
      cancel: $localize`Keep`,
      action: $localize`Cancel hold`,
      isDestructive: true,
      run: () => this.api.mutate(HoldCancelDocument, { id }),
    });
    if (isCancelled) this.toasts.done($localize`The hold is cancelled.`);
  }

  async move(hold: HoldRow, by: 1 | -1): Promise<void> {
    const position = (hold.position ?? 0) + by;
    const outcome = await this.api.mutate(HoldMoveDocument, { id: hold.id, position });
    this.toasts.report(
      outcome,
      $localize`${hold.patron?.name} is now number ${position} in the queue.`,
    );
  }
}
