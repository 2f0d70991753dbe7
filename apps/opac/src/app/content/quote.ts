import { ChangeDetectionStrategy, Component } from '@angular/core';

@Component({
  selector: 'opac-quote',
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: ``,
  styles: ':host { display: contents }',
})
export class Quote {}
