import { ChangeDetectionStrategy, Component, input } from '@angular/core';

export type Tone = 'neutral' | 'info' | 'good' | 'warn' | 'bad';

/** A status. Its words carry the meaning, and its tone only repeats it. */
@Component({
  selector: 'ui-chip',
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: { '[class]': '"tone-" + tone()' },
  template: `<ng-content />`,
  styles: `
    :host {
      display: inline-block;
      padding: 1px 8px;
      border-radius: 10px;
      font-size: 0.75rem;
      font-weight: 550;
      line-height: 1.125rem;
      letter-spacing: 0;
      white-space: nowrap;
    }
  `,
})
export class Chip {
  readonly tone = input<Tone>('neutral');
}
