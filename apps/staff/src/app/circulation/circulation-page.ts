import { ChangeDetectionStrategy, Component, computed, inject } from '@angular/core';
import { toSignal } from '@angular/core/rxjs-interop';
import { MatTabsModule } from '@angular/material/tabs';
import { NavigationEnd, Router, RouterLink, RouterOutlet } from '@angular/router';
import { PageHeader, Session } from '@carrel/web';
import { filter, map } from 'rxjs';
import { CIRCULATE, MANAGE_NOTES, MANAGE_RECALLS, SEE_PATRONS } from './permissions';

const SECTIONS = [
  { path: 'check-out', label: $localize`Check out`, needs: [CIRCULATE, SEE_PATRONS] },
  { path: 'check-in', label: $localize`Check in`, needs: [CIRCULATE] },
  { path: 'renew', label: $localize`Renew`, needs: [CIRCULATE] },
  { path: 'holds', label: $localize`Holds`, needs: [CIRCULATE] },
  { path: 'recalls', label: $localize`Recalls`, needs: [MANAGE_RECALLS], workflow: 'UseRecalls' },
  {
    path: 'article-requests',
    label: $localize`Article requests`,
    needs: [CIRCULATE],
    workflow: 'ArticleRequests',
  },
  { path: 'transfers', label: $localize`Transfers`, needs: [CIRCULATE] },
  { path: 'overdue', label: $localize`Overdue loans`, needs: [SEE_PATRONS] },
  { path: 'notes', label: $localize`Notes`, needs: [MANAGE_NOTES] },
];

/** The heading and tabs that the desk's pages share. */
@Component({
  imports: [MatTabsModule, PageHeader, RouterLink, RouterOutlet],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <ui-page-header [heading]="current().label" />
    <nav
      mat-tab-nav-bar
      mat-stretch-tabs="false"
      animationDuration="0"
      i18n-aria-label
      aria-label="Circulation"
      [tabPanel]="panel"
    >
      @for (section of sections(); track section.path) {
        <a mat-tab-link [routerLink]="section.path" [active]="section === current()">{{
          section.label
        }}</a>
      }
    </nav>
    <mat-tab-nav-panel #panel><router-outlet /></mat-tab-nav-panel>
  `,
  styles: `
    ui-page-header {
      margin-bottom: 4px;
    }
    nav {
      margin-bottom: 16px;
    }
  `,
})
export default class CirculationPage {
  private readonly session = inject(Session);
  private readonly router = inject(Router);
  private readonly url = toSignal(
    this.router.events.pipe(
      filter((event) => event instanceof NavigationEnd),
      map(() => this.router.url),
    ),
    { initialValue: this.router.url },
  );

  protected readonly sections = computed(() =>
    SECTIONS.filter(
      ({ needs, workflow }) =>
        this.session.uses(workflow) && needs.every((name) => this.session.may(name)),
    ),
  );
  protected readonly current = computed(
    () => SECTIONS.find(({ path }) => this.url().startsWith(`/circulation/${path}`)) ?? SECTIONS[0],
  );
}
