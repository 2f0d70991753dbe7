import { ChangeDetectionStrategy, Component, computed, inject, signal } from '@angular/core';
import { MatButton } from '@angular/material/button';
import { MAT_DIALOG_DATA, MatDialogModule, MatDialogRef } from '@angular/material/dialog';
import {
  Api,
  type Choice,
  type Field,
  FormErrors,
  FormFields,
  FormModel,
  Icon,
  type Outcome,
  type Values,
} from '@carrel/web';
import type { Scope } from '../../../circulation/rules/scope-choices';
import {
  type OverdueLevelInput,
  OverdueTriggerCreateDocument,
  type OverdueTriggerInput,
  OverdueTriggerUpdateDocument,
  type TriggerFieldsFragment as Trigger,
} from './generated/overdue';

export interface TriggerDialogData {
  /** Null for a new one. */
  trigger: Trigger | null;
  scopes: Scope[];
  letters: Choice[];
  transports: Choice[];
}

const LEVELS_AT_FIRST = 3;
const PARTS = ['delay', 'letterCode', 'transports', 'restricts'] as const;

const nameOf = (row: number, part: string): string => `levels.${row}.${part}`;

/** A row that has no letter yet is ready to send one by e-mail. */
function valuesOf(trigger: Trigger | null, rows: number): object {
  const parts = Array.from({ length: rows }, (_, row) => {
    const level = trigger?.levels.at(row);
    const shown = { ...level, transports: level?.letterCode ? level.transports : ['EMAIL'] };
    return PARTS.map((part) => [nameOf(row, part), shown[part]]);
  });
  return { ...trigger, ...Object.fromEntries(parts.flat()) };
}

@Component({
  imports: [FormErrors, FormFields, Icon, MatButton, MatDialogModule],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <form novalidate (submit)="$event.preventDefault(); submit()">
      <h2 mat-dialog-title>{{ title }}</h2>
      <mat-dialog-content>
        <ui-form-errors [form]="form" />
        <div class="stack">
          <p i18n>Leave a choice empty for all. A level that is left empty is not used.</p>
          <ui-form-fields [form]="form" [fields]="scopeFields" />
          @for (fields of levelFields(); track $index) {
            <fieldset>
              <legend i18n>Level {{ $index + 1 }}</legend>
              <ui-form-fields class="level" [form]="form" [fields]="fields" />
            </fieldset>
          }
          <div>
            <button matButton type="button" (click)="addLevel()">
              <ui-icon name="add" />
              <ng-container i18n>Add a level</ng-container>
            </button>
          </div>
        </div>
      </mat-dialog-content>
      <mat-dialog-actions align="end">
        <button matButton type="button" mat-dialog-close i18n>Cancel</button>
        <button matButton="filled" disabledInteractive [disabled]="form.isSaving()" i18n>
          Save
        </button>
      </mat-dialog-actions>
    </form>
  `,
  styles: `
    form {
      display: flex;
      flex-direction: column;
      max-height: calc(100dvh - 24px);
    }
    mat-dialog-content {
      max-height: none;
    }
    fieldset {
      min-width: 0;
      margin: 0;
      padding: 0;
      border: 0;
    }
    legend {
      margin-bottom: 10px;
      padding: 0;
      color: var(--mat-sys-on-surface);
      font-weight: 600;
    }
    @media (min-width: 840px) {
      .level {
        grid-template-columns: 1fr 2.4fr 1.3fr auto;
      }
    }
  `,
})
export class TriggerDialog {
  private readonly api = inject(Api);
  private readonly dialog = inject(MatDialogRef);
  private readonly data = inject<TriggerDialogData>(MAT_DIALOG_DATA);

  protected readonly title = this.data.trigger ? $localize`Edit trigger` : $localize`New trigger`;
  protected readonly rows = signal(
    Math.max(LEVELS_AT_FIRST, this.data.trigger?.levels.length ?? 0),
  );
  protected readonly scopeFields = this.data.scopes.map(({ all, ...scope }): Field => ({
    ...scope,
    kind: 'choice',
    noneLabel: all,
  }));
  protected readonly levelFields = computed(() =>
    Array.from({ length: this.rows() }, (_, row) => this.fieldsOf(row)),
  );
  protected readonly form = new FormModel(
    () => [...this.scopeFields, ...this.levelFields().flat()],
    valuesOf(this.data.trigger, this.rows()),
  );

  constructor() {
    // A stray click outside must not throw away what was typed.
    this.dialog.backdropClick().subscribe(() => this.form.isDirty() || this.dialog.close());
    this.dialog.keydownEvents().subscribe(({ key }) => key === 'Escape' && this.dialog.close());
  }

  protected addLevel(): void {
    this.rows.update((rows) => rows + 1);
    this.form.rebase(valuesOf(this.data.trigger, this.rows()));
  }

  protected async submit(): Promise<void> {
    if (await this.form.submit((values) => this.save(values))) this.dialog.close(true);
  }

  private async save(values: Values): Promise<Outcome> {
    const used = this.levelFields()
      .map((_, row) => row)
      .filter((row) => {
        const [delay, letterCode, , restricts] = PARTS.map((part) => values[nameOf(row, part)]);
        return delay !== null || letterCode || restricts;
      });
    const levels = used.map((row) => {
      const level = Object.fromEntries(PARTS.map((part) => [part, values[nameOf(row, part)]]));
      return { ...level, delay: level['delay'] ?? 0 } as OverdueLevelInput;
    });
    const scope = Object.fromEntries(this.scopeFields.map(({ name }) => [name, values[name]]));
    const input: OverdueTriggerInput = { ...scope, levels };
    const { trigger } = this.data;
    const { userErrors } = await (trigger
      ? this.api.mutate(OverdueTriggerUpdateDocument, { id: trigger.id, input })
      : this.api.mutate(OverdueTriggerCreateDocument, { input }));
    // The server counts the levels that it was sent, and the form its rows.
    const inForm = (step: string): string => (/^\d+$/.test(step) ? `${used[Number(step)]}` : step);
    return {
      userErrors: userErrors.map((error) => ({ ...error, field: error.field?.map(inForm) })),
    };
  }

  private fieldsOf(row: number): Field[] {
    const { letters, transports } = this.data;
    return [
      { name: nameOf(row, 'delay'), label: $localize`Days overdue`, kind: 'number' },
      {
        name: nameOf(row, 'letterCode'),
        label: $localize`Letter`,
        kind: 'choice',
        choices: letters,
      },
      {
        name: nameOf(row, 'transports'),
        label: $localize`Send by`,
        kind: 'choices',
        choices: transports,
      },
      { name: nameOf(row, 'restricts'), label: $localize`Restrict`, kind: 'switch' },
    ];
  }
}
