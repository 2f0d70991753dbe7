import { ChangeDetectionStrategy, Component } from '@angular/core';
import { MatButton } from '@angular/material/button';
import { MatTabsModule } from '@angular/material/tabs';
import { RouterLink, RouterLinkActive, RouterOutlet } from '@angular/router';
import { Icon, PageHeader } from '@carrel/web';
import { SECTIONS, TOOLS_CRUMB } from './card-words';

@Component({
  imports: [Icon, MatButton, MatTabsModule, PageHeader, RouterLink, RouterLinkActive, RouterOutlet],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <ui-page-header
      i18n-heading
      heading="Patron cards"
      i18n-description
      description="A layout says what stands on a card, and a template how the cards lie on the sheet."
      [crumbs]="crumbs"
    >
      <a matButton="filled" routerLink="/cards/print">
        <ui-icon name="print" />
        <ng-container i18n>Print cards</ng-container>
      </a>
    </ui-page-header>
    <nav
      mat-tab-nav-bar
      mat-stretch-tabs="false"
      animationDuration="0"
      i18n-aria-label
      aria-label="Patron cards"
      [tabPanel]="panel"
    >
      @for (section of sections; track section.link) {
        <a
          #link="routerLinkActive"
          mat-tab-link
          routerLinkActive
          [routerLink]="section.link"
          [active]="link.isActive"
          >{{ section.label }}</a
        >
      }
    </nav>
    <mat-tab-nav-panel #panel><router-outlet /></mat-tab-nav-panel>
  `,
  styles: `
    nav {
      margin-bottom: 16px;
    }
  `,
})
export default class CardsPage {
  protected readonly crumbs = [TOOLS_CRUMB];
  protected readonly sections = Object.values(SECTIONS);
}
