import { ChangeDetectionStrategy, Component, input, model } from '@angular/core';
import { MatRadioModule } from '@angular/material/radio';

export interface Alternative {
  label: string;
  help: string;
}

/** An option that is off or on, as two alternatives that each say what they do. */
@Component({
  selector: 'staff-import-option',
  imports: [MatRadioModule],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <h3>{{ label() }}</h3>
    <mat-radio-group [attr.aria-label]="label()" [value]="isOn()" (change)="isOn.set($event.value)">
      @for (alternative of alternatives(); track $index) {
        <mat-radio-button [value]="$index === 1">
          {{ alternative.label }}
          <span class="small muted">{{ alternative.help }}</span>
        </mat-radio-button>
      }
    </mat-radio-group>
  `,
  styles: `
    :host {
      display: block;
    }
    mat-radio-group {
      display: grid;
      grid-template-columns: repeat(auto-fit, minmax(min(240px, 100%), 1fr));
      gap: 8px;
      margin-top: 8px;
    }
    mat-radio-button {
      display: flex;
      padding: 8px 10px 8px 4px;
      border: 1px solid var(--line);
      border-radius: 8px;
    }
    .mat-mdc-radio-checked {
      border-color: var(--accent);
    }
    span {
      display: block;
    }
  `,
})
export class OptionGroup {
  readonly label = input.required<string>();
  readonly alternatives = input.required<[off: Alternative, on: Alternative]>();
  readonly isOn = model.required<boolean>();
}
