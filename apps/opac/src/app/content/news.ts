import { ChangeDetectionStrategy, Component } from '@angular/core';

@Component({
  selector: 'opac-news',
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: ``,
  styles: ':host { display: contents }',
})
export class News {}
