import { ChangeDetectionStrategy, Component, input } from '@angular/core';

@Component({
  selector: 'opac-title-community',
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: ``,
  styles: ':host { display: contents }',
})
export class TitleCommunity {
  readonly of = input.required<{ id: string; title: string }>();
}
