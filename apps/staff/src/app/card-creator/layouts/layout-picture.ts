import { ChangeDetectionStrategy, Component, input } from '@angular/core';
import { query } from '@carrel/web';
import { CardFace } from '../drawing/card-face';
import { OneCardLayoutDocument } from './generated/layouts';

/** It asks for its own layout, since a long list with every element is over the API's limit. */
@Component({
  selector: 'staff-layout-picture',
  imports: [CardFace],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    @if (answer.data()?.cardLayout; as layout) {
      <staff-card-face [design]="layout" />
    }
  `,
  styles: `
    staff-card-face {
      width: 170px;
      margin-block: 8px;
      border-radius: 6px;
      box-shadow:
        0 0 0 1px var(--line),
        0 1px 4px #0002;
    }
  `,
})
export class LayoutPicture {
  readonly layoutId = input.required<string>();

  protected readonly answer = query(OneCardLayoutDocument, () => ({ id: this.layoutId() }));
}
