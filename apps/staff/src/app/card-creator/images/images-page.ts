import { ChangeDetectionStrategy, Component, inject, signal } from '@angular/core';
import { MatButton } from '@angular/material/button';
import {
  Api,
  Cell,
  type Column,
  DataTable,
  listState,
  query,
  type RowAction,
  type RowOf,
} from '@carrel/web';
import { sizeText } from '../card-words';
import { confirmDeleting } from '../confirm-deleting';
import {
  CardImageLimitDocument,
  CardImagesDeleteDocument,
  CardImagesDocument,
  type CardImagesQuery,
} from './generated/images';
import { ImageUpload } from './image-upload';

type Image = RowOf<CardImagesQuery>;

const millimetresAt300Dpi = (pixels: number): number => Math.floor((pixels / 300) * 25.4);

@Component({
  imports: [Cell, DataTable, ImageUpload, MatButton],
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: { class: 'stack' },
  template: `
    <staff-image-upload />
    <ui-data-table
      i18n-label
      label="Images"
      i18n-emptyText
      emptyText="There is no logo or other image yet."
      [list]="images"
      [columns]="columns"
      [rowActions]="rowActions"
      [(selection)]="selected"
    >
      <button bulkAction matButton="outlined" (click)="delete(selected())" i18n>
        Delete selected images
      </button>
      <ng-template uiCell="picture" [of]="images" let-row
        ><img alt="" [src]="row.url"
      /></ng-template>
    </ui-data-table>
    @if (limit.data(); as data) {
      <p class="small muted" i18n>
        The preference ImageLimit allows {{ data.cardImageLimit }} images.
      </p>
    }
  `,
  styles: `
    img {
      display: block;
      max-width: 160px;
      max-height: 56px;
      margin-block: 6px;
      background: #fff;
    }
  `,
})
export default class ImagesPage {
  private readonly api = inject(Api);
  private readonly confirm = confirmDeleting();

  protected readonly limit = query(CardImageLimitDocument);
  protected readonly images = listState(CardImagesDocument, {
    id: 'card-images',
    sort: { field: 'NAME', direction: 'ASC' },
  });
  protected readonly selected = signal<Image[]>([]);
  protected readonly columns: Column<Image>[] = [
    { id: 'name', label: $localize`Name`, value: (it) => it.name, sortBy: 'NAME' },
    { id: 'picture', label: $localize`Picture`, value: (it) => it.url },
    { id: 'pixels', label: $localize`Pixels`, value: (it) => `${it.width} × ${it.height}` },
    {
      id: 'sharp',
      label: $localize`Sharp up to`,
      value: (it) => sizeText(millimetresAt300Dpi(it.width), millimetresAt300Dpi(it.height), 'MM'),
    },
  ];
  protected readonly rowActions: RowAction<Image>[] = [
    { label: $localize`Delete`, icon: 'bin', run: (image) => this.delete([image]) },
  ];

  protected async delete(images: Image[]): Promise<void> {
    const [ids, names] = [images.map(({ id }) => id), images.map(({ name }) => name).join(', ')];
    if (await this.confirm(names, () => this.api.mutate(CardImagesDeleteDocument, { ids })))
      this.selected.set([]);
  }
}
