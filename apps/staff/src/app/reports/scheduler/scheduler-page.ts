import { ChangeDetectionStrategy, Component, computed, inject, input } from '@angular/core';
import { MatButton } from '@angular/material/button';
import { MatTabLink, MatTabNav, MatTabNavPanel } from '@angular/material/tabs';
import { RouterLink } from '@angular/router';
import { Icon, Notice, PageHeader, query, Session } from '@carrel/web';
import { SchedulerOverviewDocument } from './generated/scheduler';
import { NightlyTable } from './nightly-table';
import { RunTable } from './run-table';
import { TaskTable } from './task-table';
import { isWaiting } from './task-words';

@Component({
  imports: [
    Icon,
    MatButton,
    MatTabLink,
    MatTabNav,
    MatTabNavPanel,
    NightlyTable,
    Notice,
    PageHeader,
    RouterLink,
    RunTable,
    TaskTable,
  ],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <ui-page-header
      i18n-heading
      heading="Task scheduler"
      [crumbs]="crumbs"
      i18n-description
      description="Reports, patron imports and backups that run by themselves. Times are the library's ({{
        session.site()?.timeZone
      }})."
    >
      @if (session.may('superlibrarian')) {
        <a matButton="outlined" routerLink="new" [queryParams]="{ kind: 'backup' }" i18n
          >Schedule a backup</a
        >
      }
      @if (session.may('tools.import_patrons')) {
        <a matButton="outlined" routerLink="new" [queryParams]="{ kind: 'import' }" i18n
          >Schedule an import</a
        >
      }
      @if (session.may('reports.execute_reports')) {
        <a matButton="filled" routerLink="new"
          ><ui-icon name="add" /><ng-container i18n>Schedule a report</ng-container></a
        >
      }
    </ui-page-header>
    <div class="stack">
      @for (run of waiting(); track run.id) {
        <ui-notice tone="warn">
          <strong>{{ run.task.name }}</strong>: {{ run.detail }}
          <a [routerLink]="['/batches', run.batch?.id]" i18n>Review the preview</a>
        </ui-notice>
      }
      @if (overview.data()?.schedulerSetup?.hasMailServer === false) {
        <ui-notice i18n
          >No mail server is set, so mail waits in the outbox. Whoever runs Carrel sets one in
          CARREL_SMTP_URL.</ui-notice
        >
      }
      <nav mat-tab-nav-bar mat-stretch-tabs="false" [tabPanel]="panel">
        @for (tab of tabs; track tab.label) {
          <a
            mat-tab-link
            [active]="tab.show === show()"
            [routerLink]="[]"
            [queryParams]="{ show: tab.show }"
            >{{ tab.label }}</a
          >
        }
      </nav>
      <mat-tab-nav-panel #panel>
        @switch (show()) {
          @case ('runs') {
            <staff-run-table />
          }
          @case ('nightly') {
            <staff-nightly-table />
          }
          @default {
            <staff-task-table (settled)="overview.reload()" />
          }
        }
      </mat-tab-nav-panel>
    </div>
  `,
})
export default class SchedulerPage {
  readonly show = input<string>();

  protected readonly crumbs = [{ label: $localize`Tools`, link: '/tools' }];
  protected readonly session = inject(Session);
  protected readonly overview = query(SchedulerOverviewDocument);
  protected readonly waiting = computed(
    () => this.overview.data()?.taskRuns.nodes.filter(isWaiting) ?? [],
  );
  protected readonly tabs = [
    { show: undefined, label: $localize`Tasks` },
    { show: 'runs', label: $localize`Past runs` },
    { show: 'nightly', label: $localize`Nightly jobs` },
  ];
}
