import { ChangeDetectionStrategy, Component, computed, inject } from '@angular/core';
import { MatButton, MatIconButton } from '@angular/material/button';
import { MatDialog, MatDialogModule } from '@angular/material/dialog';
import { Router } from '@angular/router';
import { Icon, Scanner, Session } from '@carrel/web';
import { SlipPrinter } from '../notices/writing/slips/slip-printer';
import { CIRCULATE, SEE_PATRONS } from './permissions';

/** Alt+Q is only listed here. The search box listens for it. */
const SHORTCUTS = [
  { letter: 'U', label: $localize`Check out`, page: 'check-out', needs: [CIRCULATE, SEE_PATRONS] },
  { letter: 'R', label: $localize`Check in`, page: 'check-in', needs: [CIRCULATE] },
  { letter: 'W', label: $localize`Renew`, page: 'renew', needs: [CIRCULATE] },
  { letter: 'P', label: $localize`Print the last slip again`, reprints: true, needs: [CIRCULATE] },
  { letter: 'Q', label: $localize`Find a patron, tool or title`, needs: [] },
];

/** The keys that lead to the desk from every page, and the button that lists them. */
@Component({
  selector: 'staff-desk-shortcuts',
  imports: [Icon, MatButton, MatDialogModule, MatIconButton],
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: { '(document:keydown)': 'follow($event)', '[hidden]': 'shortcuts().length === 0' },
  template: `
    <button
      matIconButton
      i18n-aria-label
      aria-label="Keyboard shortcuts"
      i18n-title
      title="Keyboard shortcuts"
      (click)="dialog.open(help, { width: '340px' })"
    >
      <ui-icon name="keyboard" />
    </button>
    <ng-template #help>
      <h2 mat-dialog-title i18n>Keyboard shortcuts</h2>
      <mat-dialog-content>
        <dl class="rows">
          @for (shortcut of shortcuts(); track shortcut.letter) {
            <div class="row spread">
              <dt>{{ shortcut.label }}</dt>
              <dd>
                <kbd>Alt+{{ shortcut.letter }}</kbd>
              </dd>
            </div>
          }
        </dl>
      </mat-dialog-content>
      <mat-dialog-actions align="end">
        <button matButton mat-dialog-close i18n>Close</button>
      </mat-dialog-actions>
    </ng-template>
  `,
  styles: `
    kbd {
      padding: 2px 8px;
      border: 1px solid var(--line);
      border-radius: 5px;
      font: inherit;
    }
    @media (max-width: 719px) {
      :host {
        display: none;
      }
    }
  `,
})
export class DeskShortcuts {
  private readonly session = inject(Session);
  private readonly router = inject(Router);
  private readonly scanner = inject(Scanner);
  private readonly slips = inject(SlipPrinter);

  protected readonly dialog = inject(MatDialog);
  protected readonly shortcuts = computed(() =>
    SHORTCUTS.filter(({ needs }) => needs.every((name) => this.session.may(name))),
  );

  protected follow(event: KeyboardEvent): void {
    if (!event.altKey || event.ctrlKey || event.metaKey || event.shiftKey) return;
    // By the key's code, since on a Mac these keys type other letters.
    const { page, reprints } =
      this.shortcuts().find(({ letter }) => event.code === `Key${letter}`) ?? {};
    // There, Option+U also begins an umlaut, which a name may need.
    const isAccent =
      event.key === 'Dead' &&
      (event.target as Element).matches('textarea, input:not(ui-scan-box *)');
    if (!(page || reprints) || isAccent || this.dialog.openDialogs.length > 0) return;
    event.preventDefault();
    if (reprints) void this.slips.reprint();
    else void this.router.navigate(['/circulation', page]).then(() => this.scanner.focus());
  }
}
