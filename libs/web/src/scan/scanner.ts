import {
  ChangeDetectionStrategy,
  Component,
  computed,
  inject,
  Injectable,
  signal,
} from '@angular/core';
import type { CanDeactivateFn } from '@angular/router';
import { Dialogs } from '../dialogs/dialogs';

interface Box {
  waiting(): number;
  focus(): void;
  dropWaiting(): void;
}

/** The page's scan box, for what lies outside it: dialogs, shortcuts and guards. */
@Injectable({ providedIn: 'root' })
export class Scanner {
  readonly box = signal<Box | null>(null);
  readonly waiting = computed(() => this.box()?.waiting() ?? 0);

  focus(): void {
    this.box()?.focus();
  }
}

@Component({
  selector: 'ui-waiting-scans',
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: { role: 'status' },
  template: `
    @if (count() > 0) {
      <ng-container i18n>{count(), plural,
        =1 {1 scan is waiting}
        other {{{ count() }} scans are waiting}
      }</ng-container>
    }
  `,
})
export class WaitingScans {
  protected readonly count = inject(Scanner).waiting;
}

export const finishScansFirst: CanDeactivateFn<unknown> = () => {
  const box = inject(Scanner).box();
  if (!box?.waiting()) return true;
  return inject(Dialogs).confirm({
    title: $localize`Leave with scans waiting?`,
    message: $localize`The scans that are waiting will be dropped.`,
    cancel: $localize`Stay`,
    action: $localize`Leave`,
    isDestructive: true,
    run: async () => {
      box.dropWaiting();
      return { userErrors: [] };
    },
  });
};
