import { ChangeDetectionStrategy, Component, computed, inject, input } from '@angular/core';
import { MatButton } from '@angular/material/button';
import { MatMenuModule } from '@angular/material/menu';
import { RouterLink } from '@angular/router';
import { Icon, Session } from '@carrel/web';
import { Collecting } from '../../../content/community/lists/collecting';

const TOOLS = [
  { verb: 'modify', suffix: 'batchmod', icon: 'editNote', label: $localize`Modify…` },
  { verb: 'delete', suffix: 'batchdel', icon: 'bin', label: $localize`Delete…` },
] as const;

/** A menu that sends all of a result's items or records to a bulk tool, or its records to a list. */
@Component({
  selector: 'staff-send-catalog',
  imports: [Icon, MatButton, MatMenuModule, RouterLink],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    @if (tools().length > 0 || subjects() === 'records') {
      <button matButton="outlined" type="button" [matMenuTriggerFor]="menu">
        {{ label() }}
        <ui-icon iconPositionEnd name="keyboardArrowDown" />
      </button>
    }
    <mat-menu #menu>
      @if (subjects() === 'records') {
        <button mat-menu-item (click)="collecting.newList([], resultId())">
          <ui-icon name="list" />
          <ng-container i18n>Save as a list…</ng-container>
        </button>
        <button mat-menu-item (click)="collecting.addResultToList(resultId())">
          <ui-icon name="playlistAdd" />
          <ng-container i18n>Add to a list…</ng-container>
        </button>
      }
      @for (tool of tools(); track tool.verb) {
        <a
          mat-menu-item
          routerLink="/catalog/{{ tool.verb }}-{{ subjects() }}"
          [queryParams]="{ result: resultId() }"
        >
          <ui-icon [name]="tool.icon" />
          {{ tool.label }}
        </a>
      }
    </mat-menu>
  `,
  styles: ':host { display: contents } mat-menu { display: none }',
})
export class SendCatalog {
  readonly label = input.required<string>();
  readonly subjects = input.required<'items' | 'records'>();
  readonly resultId = input.required<string>();

  private readonly session = inject(Session);

  protected readonly collecting = inject(Collecting);
  protected readonly tools = computed(() =>
    TOOLS.filter(({ suffix }) => this.session.may(`tools.${this.subjects()}_${suffix}`)),
  );
}
