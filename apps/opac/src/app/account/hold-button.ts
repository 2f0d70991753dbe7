import { ChangeDetectionStrategy, Component, input } from '@angular/core';

@Component({
  selector: 'opac-hold-button',
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: ``,
  styles: ':host { display: contents }',
})
export class HoldButton {
  readonly of = input.required<{ id: string; title: string }>();
}
