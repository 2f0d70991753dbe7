import { ChangeDetectionStrategy, Component, input } from '@angular/core';

@Component({
  selector: 'opac-block',
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `<ng-content />`,
  styles: ':host { display: contents }',
})
export class Block {
  readonly location = input.required<string>();
  readonly libraryCode = input<string>();
}
