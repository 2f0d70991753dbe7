import { ChangeDetectionStrategy, Component, inject, signal } from '@angular/core';
import { MatButton } from '@angular/material/button';
import { MatTabsModule } from '@angular/material/tabs';
import { RouterLink, RouterLinkActive, RouterOutlet } from '@angular/router';
import { Api, Dialogs, Icon, Notice, PageHeader, Session } from '@carrel/web';
import { DeliveryObstacles } from '../outbox/delivery-obstacles';
import { messageCount, TOOLS_CRUMBS } from '../words';
import { OverdueTriggersRunDocument } from './generated/overdue';

/** The heading, tabs and "Run now" that the triggers and their forecast share. */
@Component({
  imports: [
    DeliveryObstacles,
    Icon,
    MatButton,
    MatTabsModule,
    Notice,
    PageHeader,
    RouterLink,
    RouterLinkActive,
    RouterOutlet,
  ],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <ui-page-header
      i18n-heading
      heading="Overdue triggers"
      i18n-description
      description="They run every night. Each level goes once for a loan and its due date."
      [crumbs]="crumbs"
    >
      <button matButton="outlined" (click)="run()">
        <ui-icon name="send" />
        <ng-container i18n>Run now</ng-container>
      </button>
    </ui-page-header>
    <staff-delivery-obstacles />
    @if (lastRun(); as run) {
      <ui-notice role="status" [tone]="run.hasFailures ? 'warn' : 'good'">
        {{ run.text }}
        @if (session.may('tools.edit_notices')) {
          <a routerLink="/notices/outbox" i18n>Open the outbox</a>
        }
      </ui-notice>
    }
    <nav
      mat-tab-nav-bar
      mat-stretch-tabs="false"
      animationDuration="0"
      i18n-aria-label
      aria-label="Overdue triggers"
      [tabPanel]="panel"
    >
      @for (tab of tabs; track tab.link) {
        <a
          #link="routerLinkActive"
          mat-tab-link
          routerLinkActive
          [routerLink]="tab.link"
          [routerLinkActiveOptions]="samePath"
          [active]="link.isActive"
          >{{ tab.label }}</a
        >
      }
    </nav>
    <mat-tab-nav-panel #panel><router-outlet /></mat-tab-nav-panel>
  `,
  styles: `
    nav {
      margin-bottom: 16px;
    }
    ui-notice a {
      color: inherit;
    }
  `,
})
export default class OverduePage {
  private readonly api = inject(Api);
  private readonly dialogs = inject(Dialogs);

  protected readonly session = inject(Session);
  protected readonly crumbs = TOOLS_CRUMBS;
  protected readonly lastRun = signal<{ text: string; hasFailures: boolean } | null>(null);
  protected readonly tabs = [
    { label: $localize`Triggers`, link: '/notices/overdue' },
    { label: $localize`Forecast`, link: '/notices/overdue/forecast' },
  ];
  protected readonly samePath = {
    paths: 'exact',
    queryParams: 'ignored',
    matrixParams: 'ignored',
    fragment: 'ignored',
  } as const;

  protected run(): void {
    void this.dialogs.confirm({
      title: $localize`Run the triggers now?`,
      message: $localize`Patrons get the notices and restrictions that today's forecast shows as still to come. Nothing that already went is sent again.`,
      action: $localize`Run`,
      run: async () => {
        const outcome = await this.api.mutate(OverdueTriggersRunDocument, {});
        const { queued = 0, failed = 0, restricted = 0, userErrors } = outcome;
        if (userErrors.length === 0)
          this.lastRun.set({
            text: summaryOf(queued, failed, restricted),
            hasFailures: failed > 0,
          });
        return outcome;
      },
    });
  }
}

function summaryOf(queued: number, failed: number, restricted: number): string {
  const sentences = [
    queued > 0 && $localize`Queued ${messageCount(queued)}.`,
    failed > 0 && $localize`${messageCount(failed)} could not be written.`,
    restricted === 1 && $localize`Restricted 1 patron.`,
    restricted > 1 && $localize`Restricted ${restricted} patrons.`,
  ];
  return sentences.filter(Boolean).join(' ') || $localize`There was nothing new to send.`;
}
