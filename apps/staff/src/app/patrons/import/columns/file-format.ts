import { ChangeDetectionStrategy, Component, computed, inject } from '@angular/core';
import { MatButton } from '@angular/material/button';
import { Chip, type Choice, choicesOf, Notice } from '@carrel/web';
import type { Corrections } from '../import-choices';
import { ImportDraft } from '../import-draft';

interface Setting {
  name: keyof Corrections;
  label: string;
  /** Without any, it is typed. */
  choices?: Choice[];
  /** Why it needs a look. */
  flag?: string | false;
  /** What the list says while nothing is chosen. */
  unset?: string;
}

const DELIMITERS = choicesOf({
  ',': $localize`Commas`,
  ';': $localize`Semicolons`,
  '\t': $localize`Tabs`,
  '|': $localize`Pipes`,
});
const DATE_ORDERS = choicesOf({
  DAY_FIRST: $localize`Day first (31/12)`,
  MONTH_FIRST: $localize`Month first (12/31)`,
});
const LAST_HEADER_LINE = 1000;

/** What was detected about the file. Each part can be corrected, also when it can't be read. */
@Component({
  selector: 'staff-import-format',
  imports: [Chip, MatButton, Notice],
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: { class: 'card stack' },
  templateUrl: './file-format.html',
  styleUrl: './file-format.scss',
})
export class FileFormat {
  protected readonly draft = inject(ImportDraft);
  protected readonly lastHeaderLine = LAST_HEADER_LINE;
  protected readonly automatic = $localize`Automatic`;

  protected readonly isCorrected = computed(() =>
    Object.values(this.draft.choices().corrections).some(Boolean),
  );

  protected readonly settings = computed((): Setting[] => {
    const file = this.draft.inspection();
    const hasDates = this.draft.columns().some((it) => this.draft.targetNamed(it.target)?.isDate);
    const { upload, corrections } = this.draft.choices();
    const isWorkbook =
      file?.isWorkbook ?? Boolean(corrections.sheet || /\.xlsx$/i.test(upload?.name ?? ''));
    const sheets = file?.sheets.map((name) => ({ value: name, label: name }));
    const order = DATE_ORDERS.find(({ value }) => value === file?.dateOrder)?.label;
    const settings: (Setting | false)[] = [
      !isWorkbook && {
        name: 'encoding',
        label: $localize`Encoding`,
        choices: this.draft.encodings(),
        flag: file?.encodingGuessed && $localize`A guess`,
      },
      !isWorkbook && { name: 'delimiter', label: $localize`Delimiter`, choices: DELIMITERS },
      isWorkbook && { name: 'sheet', label: $localize`Sheet`, choices: sheets },
      { name: 'headerLine', label: $localize`Header line` },
      hasDates && {
        name: 'dateOrder',
        label: $localize`Date order`,
        choices: DATE_ORDERS,
        flag: file?.needsDateOrder && $localize`Undecided`,
        unset: file?.needsDateOrder ? $localize`Choose…` : order && $localize`Automatic: ${order}`,
      },
    ];
    return settings.filter((setting) => setting !== false);
  });

  protected valueOf({ name }: Setting): string {
    // Rows past the inspected ones may dispute the date order, so it must stay open to be chosen.
    const detected = name === 'dateOrder' ? null : this.draft.inspection()?.[name];
    return String(this.draft.choices().corrections[name] ?? detected ?? '');
  }

  protected correct({ name }: Setting, box: HTMLInputElement | HTMLSelectElement): void {
    if (!box.reportValidity()) return;
    const value = (name === 'headerLine' ? Number(box.value) : box.value) || undefined;
    this.draft.change({ corrections: { ...this.draft.choices().corrections, [name]: value } });
  }
}
