import {
  ChangeDetectionStrategy,
  Component,
  computed,
  ElementRef,
  inject,
  input,
  linkedSignal,
  output,
} from '@angular/core';
import { addDays, Dates } from '@carrel/web';
import { longDay, MONTHS, WEEKDAYS } from './closure-words';
import type { CalendarDaysQuery } from './generated/calendar';

export type MarkedDay = CalendarDaysQuery['calendarDays'][number];

const KEY_STEPS: Record<string, number | undefined> = {
  ArrowLeft: -1,
  ArrowRight: 1,
  ArrowUp: -7,
  ArrowDown: 7,
};

/** One month. It is one stop for Tab, and the arrow keys move within it. */
@Component({
  selector: 'staff-month-grid',
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: { '[class.compact]': 'isCompact()' },
  template: `
    <table>
      <caption [class.visually-hidden]="!isCompact()">
        {{
          name()
        }}
      </caption>
      <thead>
        <tr>
          @for (weekday of weekdays(); track weekday) {
            <th scope="col" [attr.abbr]="weekday">{{ weekday.slice(0, isCompact() ? 2 : 3) }}</th>
          }
        </tr>
      </thead>
      <tbody>
        @for (week of weeks(); track $index) {
          <tr>
            @for (day of week; track day) {
              <td>
                @if (day.startsWith(month())) {
                  @let mark = marks().get(day);
                  <button
                    type="button"
                    [class]="toneOf(mark)"
                    [attr.data-day]="day"
                    [attr.aria-label]="labelOf(day, mark)"
                    [attr.aria-current]="day === today ? 'date' : null"
                    [attr.title]="mark?.closure?.title"
                    [tabindex]="day === stop() ? 0 : -1"
                    (click)="stop.set(day); picked.emit(day)"
                    (keydown)="step($event, day)"
                  >
                    <span class="number">{{ +day.slice(8) }}</span>
                    @if (mark && !isCompact()) {
                      <span class="title">{{ mark.closure.title }}</span>
                    }
                  </button>
                }
              </td>
            }
          </tr>
        }
      </tbody>
    </table>
  `,
  styleUrl: './month-grid.scss',
})
export class MonthGrid {
  /** As yyyy-mm. */
  readonly month = input.required<string>();
  readonly marks = input.required<Map<string, MarkedDay>>();
  /** From 0 for Sunday. */
  readonly weekStart = input.required<number>();
  readonly isCompact = input(false);
  readonly picked = output<string>();

  private readonly host = inject<ElementRef<HTMLElement>>(ElementRef);
  protected readonly today = inject(Dates).today();
  protected readonly stop = linkedSignal(() =>
    this.today.startsWith(this.month()) ? this.today : `${this.month()}-01`,
  );
  protected readonly name = computed(() => MONTHS[Number(this.month().slice(5)) - 1]);
  protected readonly weekdays = computed(() =>
    WEEKDAYS.map((_, index) => WEEKDAYS[(index + this.weekStart()) % 7]),
  );
  protected readonly weeks = computed(() => {
    const first = `${this.month()}-01`;
    const lead = (new Date(first).getUTCDay() - this.weekStart() + 7) % 7;
    const weeks = Array.from({ length: 6 }, (_, week) =>
      WEEKDAYS.map((_name, day) => addDays(first, week * 7 + day - lead)),
    );
    return weeks.filter((week) => week.some((day) => day.startsWith(this.month())));
  });

  protected toneOf(mark: MarkedDay | undefined): string {
    if (!mark) return '';
    if (mark.isOpen) return 'tone-good';
    const tones: Record<string, string | undefined> = { DATES: 'tone-bad', WEEKLY: 'tone-neutral' };
    return `closed ${tones[mark.closure.kind] ?? 'tone-warn'}`;
  }

  protected labelOf(day: string, mark: MarkedDay | undefined): string {
    if (!mark) return longDay(day);
    const { title } = mark.closure;
    return mark.isOpen
      ? $localize`${longDay(day)}, open as an exception: ${title}`
      : $localize`${longDay(day)}, closed: ${title}`;
  }

  protected step(event: KeyboardEvent, from: string): void {
    const step = KEY_STEPS[event.key];
    if (!step) return;
    event.preventDefault();
    const day = addDays(from, step);
    if (!day.startsWith(this.month())) return;
    this.stop.set(day);
    this.host.nativeElement.querySelector<HTMLElement>(`[data-day="${day}"]`)?.focus();
  }
}
