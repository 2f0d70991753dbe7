import { ChangeDetectionStrategy, Component, computed, input, output } from '@angular/core';
import { MatButton } from '@angular/material/button';
import { MatMenuModule } from '@angular/material/menu';
import { Icon } from '@carrel/web';
import type { TemplateSyntax } from './generated/editor';
import { type GuideField, snippetOf } from './syntax-guess';

@Component({
  selector: 'staff-field-picker',
  imports: [Icon, MatButton, MatMenuModule],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <button matButton="outlined" type="button" [matMenuTriggerFor]="groupMenu">
      <ui-icon name="add" />
      <ng-container i18n>Insert a field</ng-container>
    </button>
    <mat-menu #groupMenu>
      @for (group of groups(); track group) {
        <button mat-menu-item [matMenuTriggerFor]="fieldMenu">{{ group }}</button>
        <mat-menu #fieldMenu>
          @for (field of fields(); track $index) {
            @if (field.group === group) {
              <button mat-menu-item (click)="pick(field)">{{ field.label }}</button>
            }
          }
        </mat-menu>
      }
    </mat-menu>
  `,
})
export class FieldPicker {
  readonly fields = input.required<GuideField[]>();
  readonly syntax = input.required<TemplateSyntax>();
  /** The text to insert. */
  readonly picked = output<string>();

  protected readonly groups = computed(() => [...new Set(this.fields().map(({ group }) => group))]);

  /** Later, since the menu takes focus back to its button as it closes. */
  protected pick(field: GuideField): void {
    setTimeout(() => this.picked.emit(snippetOf(field, this.syntax())));
  }
}
