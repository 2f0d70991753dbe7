import { ChangeDetectionStrategy, Component, input } from '@angular/core';

@Component({
  selector: 'staff-patron-slips',
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: '',
})
export class PatronSlips {
  readonly patronId = input.required<string>();
}
