import { ChangeDetectionStrategy, Component, computed, input } from '@angular/core';
import { MatInputModule } from '@angular/material/input';
import { MatRadioModule } from '@angular/material/radio';
import { choicesOf, type Field, FieldInput, type FieldValue } from '@carrel/web';
import { FileDrop } from '@carrel/web/batch';
import type { CatalogDraft } from './catalog-draft';
import type { CatalogCodeKind } from './generated/bulk';

const WORDS = {
  item: {
    heading: $localize`Which items`,
    box: $localize`Items, one to a line`,
    file: $localize`Text, CSV or Excel, with one item to a line`,
    kinds: choicesOf({ BARCODE: $localize`Barcodes`, ITEM_ID: $localize`Item numbers` }),
  },
  record: {
    heading: $localize`Which records`,
    box: $localize`Records, one to a line`,
    file: $localize`Text, CSV or Excel, with one record to a line`,
    kinds: choicesOf({
      RECORD_ID: $localize`Record numbers`,
      BARCODE: $localize`Barcodes of their items`,
    }),
  },
};

/** How a bulk tool is told its items or records: by scan box, file or report. */
@Component({
  selector: 'staff-catalog-chooser',
  imports: [FieldInput, FileDrop, MatInputModule, MatRadioModule],
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: { class: 'card stack' },
  templateUrl: './catalog-chooser.html',
  styleUrl: '../../patrons/choosing/chooser.scss',
})
export class CatalogChooser {
  readonly draft = input.required<CatalogDraft>();

  protected readonly words = computed(() => WORDS[this.draft().subject]);
  protected readonly codeKind = computed((): Field => ({
    name: 'codeKind',
    label: $localize`These are`,
    kind: 'choice',
    isRequired: true,
    choices: this.words().kinds,
  }));

  protected pickKind(kind: FieldValue): void {
    this.draft().change({ codeKind: kind as CatalogCodeKind });
  }
}
