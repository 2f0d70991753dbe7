import { ChangeDetectionStrategy, Component, inject } from '@angular/core';
import { MatButton } from '@angular/material/button';
import { MAT_DIALOG_DATA, MatDialogModule, MatDialogRef } from '@angular/material/dialog';
import {
  type Field,
  FormErrors,
  FormFields,
  FormModel,
  newIdempotencyKey,
  type Outcome,
} from '@carrel/web';

export type Typed = Partial<Record<string, string | null>>;

export interface MoneyForm {
  title: string;
  message?: string;
  action: string;
  sections: { heading?: string; fields: Field[] }[];
  initial?: object;
  /** Shown as it is typed, such as the change to give. */
  figures?(value: (name: string) => unknown): string[];
  /** The key is the same for every try, so that money moves once. */
  save(values: Typed, key: string): Promise<Outcome>;
}

/** A form that moves money, with running figures under its fields. */
@Component({
  imports: [FormErrors, FormFields, MatButton, MatDialogModule],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <form novalidate (submit)="$event.preventDefault(); submit()">
      <h2 mat-dialog-title>{{ options.title }}</h2>
      <mat-dialog-content>
        <div class="stack">
          <ui-form-errors [form]="form" />
          @if (options.message) {
            <p>{{ options.message }}</p>
          }
          @for (section of options.sections; track $index) {
            <div class="stack" role="group" [attr.aria-label]="section.heading">
              @if (section.heading) {
                <h3>{{ section.heading }}</h3>
              }
              <ui-form-fields [form]="form" [fields]="section.fields" />
            </div>
          }
          <div role="status">
            @for (figure of figures(); track $index) {
              <p class="figure">{{ figure }}</p>
            }
          </div>
        </div>
      </mat-dialog-content>
      <mat-dialog-actions align="end">
        <button matButton type="button" mat-dialog-close i18n>Cancel</button>
        <button matButton="filled" disabledInteractive [disabled]="form.isSaving()">
          {{ options.action }}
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
    mat-dialog-content > .stack {
      padding-top: 8px;
    }
    h3,
    .figure {
      color: var(--mat-sys-on-surface);
    }
    .figure {
      font-size: 1.0625rem;
      font-weight: 600;
      line-height: 1.75rem;
    }
  `,
})
export class MoneyDialog {
  private readonly dialog = inject(MatDialogRef);
  private readonly key = newIdempotencyKey();
  protected readonly options = inject<MoneyForm>(MAT_DIALOG_DATA);
  protected readonly form = new FormModel<Typed>(
    () => this.options.sections.flatMap(({ fields }) => fields),
    this.options.initial,
  );

  constructor() {
    this.dialog.keydownEvents().subscribe(({ key }) => key === 'Escape' && this.dialog.close());
  }

  protected figures(): string[] {
    return this.options.figures?.((name) => this.form.value(name)) ?? [];
  }

  protected async submit(): Promise<void> {
    if (await this.form.submit((values) => this.options.save(values, this.key)))
      this.dialog.close(true);
  }
}
