import { ChangeDetectionStrategy, Component, input } from '@angular/core';

@Component({
  selector: 'staff-patron-notices',
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: '',
})
export class PatronNotices {
  readonly patronId = input.required<string>();
}
