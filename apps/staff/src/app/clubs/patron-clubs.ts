import { ChangeDetectionStrategy, Component, input } from '@angular/core';

@Component({
  selector: 'staff-patron-clubs',
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: '',
})
export class PatronClubs {
  readonly patronId = input.required<string>();
}
