import { ChangeDetectionStrategy, Component, input } from '@angular/core';
import { MatTabsModule } from '@angular/material/tabs';
import { RouterLink } from '@angular/router';

export interface StateTab {
  value: string;
  label: string;
  count: number | undefined;
}

/** Tabs over a table, which set the `show` query parameter. */
@Component({
  selector: 'staff-state-tabs',
  imports: [MatTabsModule, RouterLink],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <nav mat-tab-nav-bar mat-stretch-tabs="false" [tabPanel]="panel">
      @for (tab of tabs(); track tab.value) {
        <a
          mat-tab-link
          [active]="tab.value === shown()"
          [routerLink]="[]"
          [queryParams]="{ show: tab.value }"
        >
          {{ tab.label }} ({{ tab.count ?? '…' }})
        </a>
      }
    </nav>
    <mat-tab-nav-panel #panel><ng-content /></mat-tab-nav-panel>
  `,
  styles: `
    :host,
    mat-tab-nav-panel {
      display: block;
      min-width: 0;
    }
    nav {
      margin-bottom: 16px;
    }
  `,
})
export class StateTabs {
  readonly tabs = input.required<StateTab[]>();
  readonly shown = input.required<string>();
}
