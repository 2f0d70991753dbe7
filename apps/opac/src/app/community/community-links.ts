import { ChangeDetectionStrategy, Component, input } from '@angular/core';

@Component({
  selector: 'opac-community-links',
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: ``,
  styles: ':host { display: contents }',
})
export class CommunityLinks {
  readonly place = input.required<'search' | 'footer'>();
}
