import { ChangeDetectionStrategy, Component, input } from '@angular/core';

@Component({
  selector: 'opac-title-actions',
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: ``,
  styles: ':host { display: contents }',
})
export class TitleActions {
  readonly of = input.required<{ id: string; title: string }>();
}
