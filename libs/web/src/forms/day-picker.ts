import { ChangeDetectionStrategy, Component, computed, input, output } from '@angular/core';
import { MatIconButton } from '@angular/material/button';
import { provideNativeDateAdapter } from '@angular/material/core';
import { MatDatepickerModule } from '@angular/material/datepicker';
import { Icon } from '../page/icon';

/** The calendar of a date field. It never sees typed text, which Material would read by itself. */
@Component({
  selector: 'ui-day-picker',
  imports: [Icon, MatDatepickerModule, MatIconButton],
  providers: [provideNativeDateAdapter()],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <button
      matIconButton
      type="button"
      aria-haspopup="dialog"
      i18n-aria-label
      aria-label="Open the calendar"
      (click)="$event.stopPropagation(); calendar.open()"
    >
      <ui-icon name="calendarToday" />
    </button>
    <input hidden [matDatepicker]="calendar" [value]="date()" (dateChange)="pick($event.value)" />
    <mat-datepicker #calendar />
  `,
})
export class DayPicker {
  readonly day = input<unknown>();
  readonly picked = output<string>();

  // Both ways go by the browser's own zone, so the day that is clicked is the day that is given.
  protected readonly date = computed(() =>
    typeof this.day() === 'string' ? new Date(`${this.day()}T12:00`) : null,
  );

  protected pick(date: Date | null): void {
    if (!date) return;
    const parts = [date.getFullYear(), date.getMonth() + 1, date.getDate()];
    this.picked.emit(parts.map((part) => String(part).padStart(2, '0')).join('-'));
  }
}
