import { ChangeDetectionStrategy, Component, computed, inject } from '@angular/core';
import {
  Api,
  choicesOf,
  type Field,
  FieldInput,
  type FieldValue,
  PageHeader,
  query,
  Unreadable,
} from '@carrel/web';
import {
  BatchWizard,
  FileDrop,
  type PreviewStart,
  type Upload,
  WizardSelection,
  WizardStep,
} from '@carrel/web/batch';
import { CatalogChoicesDocument } from '../generated/catalog';
import {
  type CatalogImportInput,
  CatalogImportPreviewDocument,
  type RecordMatching,
} from './generated/marc-import';

type Option = Field & { name: keyof CatalogImportInput };

const MATCHINGS: Record<RecordMatching, string> = {
  STANDARD: $localize`Control number (001 with 003), then ISBN`,
  KOHA_ID: $localize`Record number (999 $c) first`,
  NONE: $localize`Nothing: add every record`,
};

@Component({
  imports: [BatchWizard, FieldInput, FileDrop, PageHeader, WizardStep],
  changeDetection: ChangeDetectionStrategy.OnPush,
  templateUrl: './marc-import-page.html',
  styleUrl: '../../tools/sides.scss',
})
export default class MarcImportPage {
  private readonly api = inject(Api);
  private readonly choices = query(CatalogChoicesDocument).data;

  protected readonly crumbs = [{ label: $localize`Tools`, link: '/tools' }];
  protected readonly noFile = $localize`Choose a file. Nothing changes until you apply its preview.`;
  protected readonly selection = new WizardSelection<CatalogImportInput & { upload?: Upload }>(
    'catalog-import',
    { match: 'STANDARD', overwrite: false },
  );

  protected readonly groups = computed(
    (): { heading: string; note: string; options: Option[] }[] => [
      {
        heading: $localize`Records that you have already`,
        note: $localize`Items are matched by barcode, and new ones are added to the record that matches.`,
        options: [
          {
            name: 'match',
            label: $localize`Match by`,
            kind: 'choice',
            isRequired: true,
            choices: choicesOf(MATCHINGS),
            hint: $localize`Use record numbers only for a file that came from this catalogue.`,
          },
          {
            name: 'overwrite',
            label: $localize`Overwrite the records and items that match`,
            kind: 'switch',
          },
        ],
      },
      {
        heading: $localize`Defaults for items`,
        note: $localize`They stand in where an item's code is missing or unknown. Without them, such an item is named and left out.`,
        options: [
          {
            name: 'defaultLibraryCode',
            label: $localize`Library`,
            kind: 'choice',
            choices: this.choices()?.libraries.nodes ?? [],
          },
          {
            name: 'defaultItemTypeCode',
            label: $localize`Item type`,
            kind: 'choice',
            choices: this.choices()?.itemTypes.nodes ?? [],
          },
        ],
      },
    ],
  );

  protected readonly startPreview = (): Promise<PreviewStart> => {
    const { upload, ...input } = this.selection.value();
    return this.api.mutate(
      CatalogImportPreviewDocument,
      { uploadId: upload?.id ?? '', input },
      { refresh: false },
    );
  };

  protected set({ name }: Option, value: FieldValue): void {
    if (!(value instanceof Unreadable)) this.selection.change({ [name]: value });
  }
}
