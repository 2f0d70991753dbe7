import { ChangeDetectionStrategy, Component, computed, inject } from '@angular/core';
import { MatButton } from '@angular/material/button';
import { MatMenuModule } from '@angular/material/menu';
import { RouterLink } from '@angular/router';
import { Icon, PageHeader, query, Session } from '@carrel/web';
import { currentLibrary } from '../circulation/libraries';
import { ClubActions } from './club-actions';
import { EDIT_CLUBS, EDIT_TEMPLATES, TOOLS_CRUMB } from './club-links';
import { ClubTable } from './club-table';
import { ClubStartersDocument } from './generated/clubs';
import { TemplateTable } from './templates/template-table';

@Component({
  imports: [ClubTable, Icon, MatButton, MatMenuModule, PageHeader, RouterLink, TemplateTable],
  providers: [ClubActions],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <ui-page-header
      i18n-heading
      heading="Clubs"
      i18n-description
      description="Book clubs, reading programmes and whatever else patrons enrol in."
      [crumbs]="crumbs"
    >
      @if (editsClubs()) {
        <button matButton="filled" [matMenuTriggerFor]="menu">
          <ui-icon name="add" />
          <ng-container i18n>New club</ng-container>
        </button>
      }
    </ui-page-header>
    <mat-menu #menu>
      @for (template of usable(); track template.id) {
        <button mat-menu-item (click)="actions.add(template)">{{ template.name }}</button>
      } @empty {
        <button mat-menu-item disabled i18n>There is no template for this library yet</button>
      }
    </mat-menu>
    <div class="stack">
      @if (editsClubs()) {
        <staff-club-table />
      }
      @if (editsTemplates()) {
        <div class="row spread">
          <h2 i18n>Club templates</h2>
          <a matButton="outlined" routerLink="/clubs/templates/new">
            <ui-icon name="add" />
            <ng-container i18n>New club template</ng-container>
          </a>
        </div>
        <staff-club-template-table />
      }
    </div>
  `,
  styles: `
    staff-club-table + .row {
      margin-top: 16px;
    }
  `,
})
export default class ClubsPage {
  private readonly session = inject(Session);
  private readonly here = currentLibrary();
  private readonly starters = query(ClubStartersDocument);

  protected readonly actions = inject(ClubActions);
  protected readonly crumbs = [TOOLS_CRUMB];
  protected readonly editsClubs = computed(() => this.session.may(EDIT_CLUBS));
  protected readonly editsTemplates = computed(() => this.session.may(EDIT_TEMPLATES));
  protected readonly usable = computed(
    () =>
      this.starters
        .data()
        ?.clubTemplates.nodes.filter(
          ({ libraryCode }) => !libraryCode || libraryCode === this.here(),
        ) ?? [],
  );
}
