import { ChangeDetectionStrategy, Component, input } from '@angular/core';
import type { Tone } from './chip';
import { Icon } from './icon';

/** A message that stays on the page. Give it `role="alert"` if it answers an action. */
@Component({
  selector: 'ui-notice',
  imports: [Icon],
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: { '[class]': '"tone-" + tone()' },
  template: `
    <ui-icon [name]="icons[tone()]" />
    <div><ng-content /></div>
    <ng-content select="button" />
  `,
  styles: `
    :host {
      display: flex;
      align-items: center;
      gap: 10px;
      padding: 10px 14px;
      border-radius: 8px;
      outline: none;
    }
    div {
      flex: 1;
      min-width: 0;
      overflow-wrap: anywhere;
    }
  `,
})
export class Notice {
  readonly tone = input<Tone>('info');
  protected readonly icons = {
    neutral: 'info',
    info: 'info',
    good: 'checkCircle',
    warn: 'warning',
    bad: 'error',
  } as const;
}
