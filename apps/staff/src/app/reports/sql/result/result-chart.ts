import { DecimalPipe } from '@angular/common';
import { ChangeDetectionStrategy, Component, computed, input, linkedSignal } from '@angular/core';
import type { ResultColumn, ResultRow } from './cell-parts';

/** The rows on show as bars, or as a line. The table below it has the same figures. */
@Component({
  selector: 'staff-result-chart',
  imports: [DecimalPipe],
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: { class: 'card stack' },
  templateUrl: './result-chart.html',
  styleUrl: './result-chart.scss',
})
export class ResultChart {
  readonly columns = input.required<ResultColumn[]>();
  readonly rows = input.required<ResultRow[]>();

  private readonly names = computed(() =>
    this.columns()
      .map(({ name }) => name)
      .join(),
  );
  protected readonly figureColumns = computed(() =>
    this.columns().flatMap(({ name, kind, role }, index) =>
      kind === 'NUMBER' && !role ? { name, index } : [],
    ),
  );
  protected readonly figure = linkedSignal({ source: this.names, computation: () => -1 });
  protected readonly label = linkedSignal({ source: this.names, computation: () => 0 });
  protected readonly shape = linkedSignal({ source: this.names, computation: () => 'bars' });
  /** The last column of figures, until another is chosen. */
  protected readonly shownFigure = computed(
    () =>
      this.figureColumns().find(({ index }) => index === this.figure()) ??
      this.figureColumns().at(-1),
  );

  protected readonly description = computed(
    () => $localize`Chart of ${this.shownFigure()?.name}. The table below has its figures.`,
  );

  protected readonly chart = computed(() => {
    const values = this.rows().map(
      ({ cells }) => Number(cells[this.shownFigure()?.index ?? 0]) || 0,
    );
    const [low, high] = [Math.min(0, ...values), Math.max(0, ...values)];
    const share = (value: number): number => (100 * (value - low)) / (high - low || 1);
    const points = values.map((value, at) => ({
      label: this.rows()[at].cells[this.label()] ?? '',
      value,
      start: share(Math.min(0, value)),
      length: Math.abs(share(value) - share(0)),
    }));
    const line = values.map(
      (value, at) => `${(100 * at) / Math.max(1, values.length - 1)},${100 - share(value)}`,
    );
    return { points, low, high, line: line.join(' ') };
  });
}
