import { ChangeDetectionStrategy, Component, inject, output } from '@angular/core';
import { Api, Dialogs, Toasts } from '@carrel/web';
import { FileDrop, type Upload } from '@carrel/web/batch';
import { NAME_FIELD } from '../card-words';
import { CardImageCreateDocument } from './generated/images';

@Component({
  selector: 'staff-image-upload',
  imports: [FileDrop],
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: { class: 'stack' },
  template: `<ui-file-drop
    i18n-hint
    hint="JPEG, PNG, GIF or WebP of at most 500 kB. 300 dpi prints sharply."
    (uploaded)="add($event)"
  />`,
})
export class ImageUpload {
  /** The new image's id. */
  readonly added = output<string>();

  private readonly api = inject(Api);
  private readonly dialogs = inject(Dialogs);
  private readonly toasts = inject(Toasts);

  protected async add(upload: Upload): Promise<void> {
    let id: string | undefined;
    await this.dialogs.form<{ name: string }>({
      title: $localize`Name the image`,
      fields: [NAME_FIELD],
      initial: { name: upload.name.replace(/\.\w+$/, '') },
      save: async ({ name }) => {
        const answer = await this.api.mutate(CardImageCreateDocument, {
          name,
          uploadId: upload.id,
        });
        id = answer.image?.id;
        return answer;
      },
    });
    if (!id) return;
    this.toasts.done($localize`Added.`);
    this.added.emit(id);
  }
}
