import { ChangeDetectionStrategy, Component, computed, input } from '@angular/core';
import { addDays, DayPipe } from '@carrel/web';
import { moneyOf, MoneyPipe, moneyText } from '../money';

const [TOP, BOTTOM] = [22, 180];
const COLOURS = 5;

/** Takings as a stack of bars for each day, with the same figures in a table. */
@Component({
  selector: 'staff-takings-chart',
  imports: [DayPipe, MoneyPipe],
  changeDetection: ChangeDetectionStrategy.OnPush,
  styleUrl: '../figures.scss',
  styles: `
    svg {
      display: block;
    }
    text {
      fill: var(--muted);
      font-size: 11px;
    }
    line {
      stroke: var(--line);
    }
    rect {
      stroke: var(--card);
    }
    .legend {
      gap: 16px;
    }
    summary {
      padding-block: 4px;
      cursor: pointer;
    }
    .c0 {
      fill: var(--accent);
    }
    .c1 {
      fill: light-dark(#b86e00, #f0b35a);
    }
    .c2 {
      fill: light-dark(#4a5fc1, #a5b4fc);
    }
    .c3 {
      fill: light-dark(#a8447e, #f0a3cf);
    }
    .c4 {
      fill: var(--muted);
    }
  `,
  template: `
    <div class="stack">
      <div class="row legend">
        @for (name of names(); track name) {
          <span class="row">
            <svg width="14" height="14" aria-hidden="true">
              <rect width="14" height="14" rx="3" [attr.class]="colourOf($index)" />
            </svg>
            {{ name }}
          </span>
        }
      </div>
      <svg
        width="100%"
        height="204"
        role="img"
        i18n-aria-label
        aria-label="Bar chart of takings by day and payment type. The table below has its figures."
      >
        @for (level of chart().levels; track $index) {
          <line x1="0" x2="100%" [attr.y1]="level.y" [attr.y2]="level.y" />
        }
        @for (column of chart().columns; track column.day) {
          @for (bar of column.bars; track $index) {
            <rect
              [attr.class]="colourOf($index)"
              [attr.x]="column.x"
              [attr.width]="chart().width"
              [attr.y]="bar.y"
              [attr.height]="bar.height"
            />
          }
          @if (column.isLabelled) {
            <text y="198" text-anchor="middle" [attr.x]="column.middle">
              {{ +column.day.slice(8) }}
            </text>
          }
        }
        @for (level of chart().levels; track $index) {
          <text x="0" [attr.y]="level.y - 5">{{ level.label }}</text>
        }
      </svg>
      <details>
        <summary i18n>The figures</summary>
        <div class="figures" tabindex="0" role="region" i18n-aria-label aria-label="Takings by day">
          <table>
            <thead>
              <tr>
                <th scope="col" i18n>Day</th>
                @for (name of names(); track name) {
                  <th scope="col">{{ name }}</th>
                }
              </tr>
            </thead>
            <tbody>
              @for (row of rows(); track row.day) {
                <tr>
                  <th scope="row">{{ row.day | day }}</th>
                  @for (amount of row.amounts; track $index) {
                    <td>{{ amount | money: currency() }}</td>
                  }
                </tr>
              }
            </tbody>
          </table>
        </div>
      </details>
    </div>
  `,
})
export class TakingsChart {
  readonly takings = input.required<{ day: string; name: string; amount: string }[]>();
  readonly from = input.required<string>();
  readonly days = input.required<number>();
  readonly currency = input.required<string>();

  protected readonly names = computed(() =>
    [...new Set(this.takings().map(({ name }) => name))].sort(),
  );
  protected readonly rows = computed(() =>
    Array.from({ length: this.days() }, (_, index) => addDays(this.from(), index)).map((day) => ({
      day,
      amounts: this.names().map(
        (name) => this.takings().find((it) => it.day === day && it.name === name)?.amount ?? '0',
      ),
    })),
  );

  /** Takings stack upwards from nought, and a day's net refunds downwards. */
  protected readonly chart = computed(() => {
    const stacks = this.rows().map(({ amounts }) => stacked(amounts.map(Number)));
    const highest = Math.ceil(Math.max(1, ...stacks.flat().map(({ high }) => high)));
    const lowest = Math.min(0, ...stacks.flat().map(({ low }) => low));
    const yOf = (amount: number): number =>
      TOP + ((highest - amount) / (highest - lowest)) * (BOTTOM - TOP);
    const step = 90 / this.days();
    return {
      width: `${step * 0.7}%`,
      levels: [0, highest / 2, highest].map((amount) => ({
        y: yOf(amount),
        label: moneyText(moneyOf(amount, this.currency())),
      })),
      columns: this.rows().map(({ day }, index) => ({
        day,
        x: `${10 + step * (index + 0.15)}%`,
        middle: `${10 + step * (index + 0.5)}%`,
        isLabelled: (this.days() - 1 - index) % Math.ceil(this.days() / 14) === 0,
        bars: stacks[index].map(({ low, high }) => ({
          y: yOf(high),
          height: yOf(low) - yOf(high),
        })),
      })),
    };
  });

  protected colourOf(index: number): string {
    return `c${index % COLOURS}`;
  }
}

function stacked(amounts: number[]): { low: number; high: number }[] {
  let [above, below] = [0, 0];
  return amounts.map((amount) =>
    amount < 0 ? { high: below, low: (below += amount) } : { low: above, high: (above += amount) },
  );
}
