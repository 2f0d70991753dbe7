import { DecimalPipe } from '@angular/common';
import { ChangeDetectionStrategy, Component, computed, inject } from '@angular/core';
import { Notice, PageState } from '@carrel/web';
import { DefaultField } from '../default-field';
import { ImportDraft } from '../import-draft';
import { ColumnRow } from './column-row';
import { FileFormat } from './file-format';
import { SavedMappings } from './saved-mappings';

@Component({
  selector: 'staff-import-columns',
  imports: [ColumnRow, DecimalPipe, DefaultField, FileFormat, Notice, PageState, SavedMappings],
  changeDetection: ChangeDetectionStrategy.OnPush,
  templateUrl: './columns-step.html',
  styleUrl: './columns-step.scss',
})
export class ColumnsStep {
  protected readonly draft = inject(ImportDraft);
  protected readonly targetChoices = computed(() => [
    { value: '', label: $localize`Leave out` },
    ...this.draft.targets().map(({ name, label }) => ({ value: name, label })),
  ]);
}
