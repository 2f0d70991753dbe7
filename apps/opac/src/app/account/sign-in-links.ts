import { ChangeDetectionStrategy, Component } from '@angular/core';

@Component({
  selector: 'opac-sign-in-links',
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: ``,
  styles: ':host { display: contents }',
})
export class SignInLinks {}
