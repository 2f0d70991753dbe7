import { ChangeDetectionStrategy, Component, input, output } from '@angular/core';
import { Icon } from '../../page/icon';

/** Where a person is in the wizard. */
@Component({
  selector: 'ui-step-list',
  imports: [Icon],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <ol i18n-aria-label aria-label="Steps">
      @for (label of labels(); track label) {
        <li
          [class.done]="$index < current()"
          [attr.aria-current]="$index === current() ? 'step' : null"
        >
          <span class="mark" aria-hidden="true">
            @if ($index < current()) {
              <ui-icon name="check" />
            } @else {
              {{ $index + 1 }}
            }
          </span>
          @if ($index < openSteps()) {
            <button type="button" class="label" (click)="chosen.emit($index)">{{ label }}</button>
          } @else {
            <span class="label">{{ label }}</span>
          }
        </li>
      }
    </ol>
  `,
  styleUrl: './step-list.scss',
})
export class StepList {
  readonly labels = input.required<string[]>();
  readonly current = input.required<number>();
  /** How many steps, from the first, can be gone back to. */
  readonly openSteps = input.required<number>();
  readonly chosen = output<number>();
}
