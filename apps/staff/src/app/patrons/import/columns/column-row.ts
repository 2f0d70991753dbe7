import { DecimalPipe } from '@angular/common';
import { ChangeDetectionStrategy, Component, computed, inject, input } from '@angular/core';
import { MatIconButton } from '@angular/material/button';
import { Chip, type Choice, Dialogs, Icon, type Tone } from '@carrel/web';
import { TargetPicker } from '@carrel/web/batch';
import type { FileColumn, Target } from '../import-choices';
import { ImportDraft } from '../import-draft';
import { rivalsOf, type ValueRow, valueRowsOf } from './mapping-rules';

/** One column of the file: what it fills, and which of its values are replaced. */
@Component({
  selector: 'staff-import-column',
  imports: [Chip, DecimalPipe, Icon, MatIconButton, TargetPicker],
  changeDetection: ChangeDetectionStrategy.OnPush,
  templateUrl: './column-row.html',
  styleUrl: './column-row.scss',
})
export class ColumnRow {
  readonly column = input.required<FileColumn>();
  readonly choices = input.required<Choice[]>();

  private readonly dialogs = inject(Dialogs);

  protected readonly draft = inject(ImportDraft);
  protected readonly target = computed(() => this.draft.targetNamed(this.column().target));
  protected readonly values = computed(() =>
    valueRowsOf(this.column(), this.draft.choices().values),
  );
  protected readonly rivals = computed(() =>
    rivalsOf(this.column(), this.draft.columns())
      .map(({ header }) => `“${header}”`)
      .join(', '),
  );
  protected readonly status = computed((): { label: string; tone: Tone } | null => {
    const { target, basis } = this.column();
    if (this.rivals()) return { label: $localize`Used twice`, tone: 'bad' };
    if (basis === 'SUGGESTED') return { label: $localize`Suggested`, tone: 'info' };
    if (basis === 'BOOKKEEPING') return { label: $localize`Not needed`, tone: 'neutral' };
    if (target) return null;
    return { label: $localize`Left out`, tone: basis === 'UNKNOWN' ? 'warn' : 'neutral' };
  });

  /** What an unknown value can be read as. The list's first entry stands for none of these. */
  protected readingsOf({ to }: ValueRow): Choice[] {
    const known = [
      ...(this.target()?.choices ?? []),
      { value: '', label: $localize`A blank cell` },
    ];
    const isListed = to === null || known.some(({ value }) => value === to);
    return isListed ? known : [...known, { value: to, label: to }];
  }

  protected labelOf({ from }: ValueRow): string {
    return $localize`Read ${from} as`;
  }

  protected readAs(row: ValueRow, { selectedIndex, value }: HTMLSelectElement): void {
    this.draft.mapValue({ ...row, to: selectedIndex === 0 ? null : value });
  }

  protected forget(row: ValueRow): void {
    this.draft.mapValue({ ...row, to: null });
  }

  protected addValue({ name, choices }: Target): void {
    void this.dialogs.form<{ from: string; to: string | null }>({
      title: $localize`Replace a value in “${this.column().header}”`,
      action: $localize`Add`,
      fields: [
        {
          name: 'from',
          label: $localize`Where the file has`,
          hint: $localize`The whole cell. Case and accents don't matter.`,
          isRequired: true,
          isWide: true,
        },
        {
          name: 'to',
          label: $localize`Read it as`,
          hint: $localize`With nothing here, it is read as a blank cell.`,
          kind: choices.length > 0 ? 'choice' : 'text',
          choices,
          isWide: true,
        },
      ],
      save: async ({ from, to }) => {
        this.draft.mapValue({ target: name, from, to: to ?? '' });
        return { userErrors: [] };
      },
    });
  }
}
