import { ChangeDetectionStrategy, Component, inject, input, model } from '@angular/core';
import { Dates, Dialogs } from '@carrel/web';
import { DeskMode } from './desk-mode';

/** A mode that is turned on by choosing a day. */
@Component({
  selector: 'staff-day-mode',
  imports: [DeskMode],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <staff-desk-mode
      icon="calendarToday"
      [label]="label()"
      [isOn]="day() !== null"
      (asked)="choose()"
      (turnedOff)="day.set(null)"
      ><ng-content
    /></staff-desk-mode>
  `,
  styles: `
    :host {
      display: contents;
    }
  `,
})
export class DayMode {
  readonly label = input.required<string>();
  readonly fieldLabel = input.required<string>();
  readonly refusesFuture = input(false);
  readonly day = model.required<string | null>();

  private readonly dialogs = inject(Dialogs);
  private readonly dates = inject(Dates);

  protected choose(): void {
    void this.dialogs.form<{ day: string }>({
      title: this.label(),
      message: $localize`It holds for every scan, until you turn it off or leave this page.`,
      fields: [{ name: 'day', label: this.fieldLabel(), kind: 'date', isRequired: true }],
      action: $localize`Turn on`,
      save: async ({ day }) => {
        if (this.refusesFuture() && day > this.dates.today())
          return { userErrors: [{ field: ['day'], message: $localize`This day is yet to come.` }] };
        this.day.set(day);
        return { userErrors: [] };
      },
    });
  }
}
