import { ChangeDetectionStrategy, Component, computed, inject } from '@angular/core';
import { ActivatedRoute } from '@angular/router';
import { Api, type Field, FormFields, PageHeader, type Values } from '@carrel/web';
import {
  BatchWizard,
  FileDrop,
  type PreviewStart,
  type Upload,
  WizardForm,
  WizardSelection,
  WizardStep,
} from '@carrel/web/batch';
import { PatronPhotosPreviewDocument } from './generated/photos';

const CARD: Field = {
  name: 'cardNumber',
  label: $localize`Card number`,
  hint: $localize`For one picture. If left empty, the file's name is taken.`,
  isWide: true,
};

@Component({
  imports: [BatchWizard, FileDrop, FormFields, PageHeader, WizardStep],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <ui-page-header i18n-heading heading="Upload photos" [crumbs]="crumbs" />
    <ui-batch-wizard
      i18n-againLabel
      againLabel="Upload other photos"
      [selection]="selection"
      [startPreview]="startPreview"
    >
      <ng-template
        uiWizardStep="file"
        i18n-label
        label="File"
        [blocker]="selection.value().upload ? null : noFile"
      >
        <div class="sides">
          <div class="stack">
            <ui-file-drop
              i18n-hint
              hint="One picture, or a zip of them, up to 200 MB"
              [current]="selection.value().upload"
              (uploaded)="selection.change({ upload: $event })"
            />
            @if (!isZip()) {
              <ui-form-fields class="card" [form]="form" />
            }
          </div>
          <section class="card stack">
            <h2 i18n>What the zip can be</h2>
            <ul>
              <li i18n>Pictures named after their card numbers, such as 23000017.jpg.</li>
              <li i18n>
                Or pictures of any name, with a plain text file DATALINK.TXT or IDLINK.TXT. Each of
                its lines has a card number, a comma or tab, and a file name.
              </li>
              <li i18n>
                JPEG, PNG, GIF or WebP, straight from the camera. They are turned upright, shrunk
                and stripped of metadata.
              </li>
              <li i18n>Undo brings back the photos that were replaced.</li>
            </ul>
          </section>
        </div>
      </ng-template>
    </ui-batch-wizard>
  `,
  styleUrl: '../../tools/sides.scss',
})
export default class PhotosPage {
  private readonly api = inject(Api);

  protected readonly crumbs = [{ label: $localize`Tools`, link: '/tools' }];
  protected readonly noFile = $localize`Choose a file. Nothing changes until you apply its preview.`;
  protected readonly selection = new WizardSelection<{ upload?: Upload; values: Values }>(
    'patron-photos',
    { values: {} },
  );
  protected readonly form = new WizardForm(this.selection, () => [CARD]);
  protected readonly isZip = computed(() =>
    /\.zip$/i.test(this.selection.value().upload?.name ?? ''),
  );

  protected readonly startPreview = (): Promise<PreviewStart> => {
    const uploadId = this.selection.value().upload?.id ?? '';
    return this.api.mutate(
      PatronPhotosPreviewDocument,
      { uploadId, ...this.form.valuesOf<object>([CARD]) },
      { refresh: false },
    );
  };

  constructor() {
    const card = inject(ActivatedRoute).snapshot.queryParamMap.get('card');
    if (card) this.form.set(CARD.name, card);
  }
}
