import { ChangeDetectionStrategy, Component, inject, input } from '@angular/core';
import { MatButton } from '@angular/material/button';
import { RouterLink } from '@angular/router';
import { Icon } from '../page/icon';
import type { ScanTone } from './scan-sounds';
import { Scanner } from './scanner';

export interface ScanResult {
  tone: ScanTone;
  message: string;
  /** What must now be done with the item. It is set large. */
  task?: string;
  /** Smaller facts, shown on one line. One with a link leads to its page. */
  details?: readonly (string | { label: string; link: string })[];
  /** Buttons on its line, such as one that prints a slip. */
  actions?: readonly { label: string; run(): unknown }[];
}

export interface LoggedScan extends ScanResult {
  code: string;
}

/** What came of each scan, newest first. */
@Component({
  selector: 'ui-scan-log',
  imports: [Icon, MatButton, RouterLink],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <div role="log" tabindex="0" i18n-aria-label aria-label="Scans" [class.empty]="!scans().length">
      @for (scan of scans(); track scan) {
        <article [class]="$first || scan.tone !== 'good' ? 'tone-' + scan.tone : 'earlier'">
          <ui-icon [name]="icons[scan.tone]" />
          <div>
            @if (scan.task) {
              <p class="task">{{ scan.task }}</p>
            }
            <p class="message">{{ scan.message }}</p>
            <p class="details small">
              <span>{{ scan.code }}</span>
              @for (detail of scan.details; track $index) {
                @if (typeof detail === 'string') {
                  <span>{{ detail }}</span>
                } @else {
                  <span
                    ><a [routerLink]="detail.link">{{ detail.label }}</a></span
                  >
                }
              }
            </p>
          </div>
          @for (action of scan.actions; track action.label) {
            <button matButton="outlined" type="button" (click)="scanner.focus(); action.run()">
              {{ action.label }}
            </button>
          }
        </article>
      }
    </div>
  `,
  styles: `
    [role='log'] {
      display: grid;
      gap: 6px;
      max-height: var(--scan-log-height, 60vh);
      overflow-y: auto;
      border-radius: 8px;
    }
    [role='log']:not(.empty) {
      margin-top: 12px;
    }
    article {
      display: flex;
      flex-wrap: wrap;
      gap: 4px 10px;
      padding: 8px 14px;
      border-radius: 8px;
      overflow-wrap: anywhere;
    }
    article > div {
      flex: 1 1 200px;
    }
    button {
      --mat-button-outlined-label-text-color: currentColor;
      --mat-button-outlined-outline-color: currentColor;
      align-self: center;
    }
    .earlier {
      background: var(--sunken);
    }
    .task {
      font-size: 1.125rem;
      font-weight: 650;
      line-height: 1.375rem;
      margin-bottom: 2px;
    }
    .message {
      font-weight: 550;
    }
    .details span + span::before {
      content: '·' / ', ';
      margin-inline: 6px;
    }
    a {
      color: inherit;
    }
  `,
})
export class ScanLog {
  readonly scans = input.required<readonly LoggedScan[]>();
  protected readonly scanner = inject(Scanner);
  protected readonly icons = { good: 'checkCircle', warn: 'warning', bad: 'error' } as const;
}
