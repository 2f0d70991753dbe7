import { ChangeDetectionStrategy, Component, computed, inject } from '@angular/core';
import { MatButton } from '@angular/material/button';
import { MAT_DIALOG_DATA, MatDialogModule, MatDialogRef } from '@angular/material/dialog';
import {
  Api,
  type Choice,
  type Field,
  FormErrors,
  FormFields,
  FormModel,
  type Values,
} from '@carrel/web';
import { type Closure, KINDS, MONTHS, PLACES, WEEKDAYS } from './closure-words';
import {
  ClosureCreateDocument,
  type ClosureInput,
  type ClosureKind,
  ClosureUpdateDocument,
} from './generated/calendar';

export interface ClosureDialogData {
  library: Choice;
  /** The day that was clicked. Every kind of closure starts out as one that covers it. */
  day: string;
  closure?: Closure;
  isException?: boolean;
}

export type ClosureDialogResult = { saved: ClosureInput } | 'delete' | 'except';

const NUMBERED = ['weekday', 'month', 'nth'] as const;
const numbered = (labels: string[], first: number): Choice[] =>
  labels.map((label, index) => ({ value: String(first + index), label }));

const RANGE: Field[] = [
  { name: 'startsOn', label: $localize`First day`, kind: 'date', isRequired: true },
  {
    name: 'endsOn',
    label: $localize`Last day`,
    kind: 'date',
    hint: $localize`Leave empty for one day.`,
  },
];
const WEEKDAY: Field = {
  name: 'weekday',
  label: $localize`Weekday`,
  kind: 'choice',
  choices: numbered(WEEKDAYS, 0),
  isRequired: true,
};

const DAY_FIELDS: Record<ClosureKind, Field[]> = {
  DATES: RANGE,
  OPEN: RANGE,
  YEARLY: RANGE,
  WEEKLY: [WEEKDAY],
  NTH_WEEKDAY: [
    { name: 'nth', label: $localize`Which`, kind: 'choice', choices: PLACES, isRequired: true },
    WEEKDAY,
    {
      name: 'month',
      label: $localize`Month`,
      kind: 'choice',
      choices: numbered(MONTHS, 1),
      isRequired: true,
    },
  ],
  EASTER: [
    {
      name: 'daysAfterEaster',
      label: $localize`Days after Easter Sunday`,
      kind: 'number',
      isRequired: true,
      hint: $localize`Good Friday is -2, and Easter Monday is 1.`,
    },
  ],
};

@Component({
  imports: [FormErrors, FormFields, MatButton, MatDialogModule],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <form novalidate (submit)="$event.preventDefault(); save()">
      <h2 mat-dialog-title>{{ title }}</h2>
      <mat-dialog-content>
        <ui-form-errors [form]="form" />
        <ui-form-fields [form]="form" />
      </mat-dialog-content>
      <mat-dialog-actions>
        @if (data.closure) {
          <button matButton type="button" mat-dialog-close="delete" i18n>Delete…</button>
        }
        @if (canExcept) {
          <button matButton type="button" mat-dialog-close="except" i18n>Open on this day…</button>
        }
        <button matButton type="button" class="cancel" mat-dialog-close i18n>Cancel</button>
        <button matButton="filled" disabledInteractive [disabled]="form.isSaving()" i18n>
          Save
        </button>
      </mat-dialog-actions>
    </form>
  `,
  styles: `
    ui-form-fields {
      padding-top: 8px;
    }
    mat-dialog-actions .cancel.cancel {
      margin-inline-start: auto;
    }
  `,
})
export class ClosureDialog {
  private readonly api = inject(Api);
  private readonly dialog = inject<MatDialogRef<ClosureDialog, ClosureDialogResult>>(MatDialogRef);
  protected readonly data = inject<ClosureDialogData>(MAT_DIALOG_DATA);

  protected readonly title = this.data.closure
    ? $localize`Edit ${this.data.closure.title}`
    : this.data.isException
      ? $localize`Open as an exception`
      : $localize`Close the library`;
  /** A library's own closure of particular dates is edited rather than excepted. */
  protected readonly canExcept =
    this.data.closure &&
    this.data.closure.kind !== 'OPEN' &&
    !(this.data.closure.kind === 'DATES' && this.data.closure.libraryCode);

  private readonly kind = computed((): ClosureKind => this.form.value('kind') as ClosureKind);
  private readonly fields = computed((): Field[] => [
    {
      name: 'title',
      label: $localize`Title`,
      isRequired: true,
      hint: $localize`The holiday or the reason. The public feed shows it.`,
    },
    {
      name: 'libraryCode',
      label: $localize`Applies to`,
      kind: 'choice',
      choices: [this.data.library],
      noneLabel: $localize`All libraries`,
    },
    {
      name: 'kind',
      label: $localize`When`,
      kind: 'choice',
      isRequired: true,
      isWide: true,
      choices: Object.entries(KINDS).map(([value, { label }]) => ({ value, label })),
      hint: KINDS[this.kind()].help,
    },
    ...DAY_FIELDS[this.kind()],
    {
      name: 'description',
      label: $localize`Description`,
      kind: 'note',
      hint: $localize`For staff only.`,
    },
  ]);
  protected readonly form: FormModel = new FormModel(() => this.fields(), initialValues(this.data));

  protected async save(): Promise<void> {
    const id = this.data.closure?.id;
    let input: ClosureInput = {};
    const isSaved = await this.form.submit((values) => {
      const numbers = NUMBERED.filter((name) => values[name] != null).map((name) => [
        name,
        Number(values[name]),
      ]);
      input = { ...values, ...Object.fromEntries(numbers) };
      return id
        ? this.api.mutate(ClosureUpdateDocument, { id, input })
        : this.api.mutate(ClosureCreateDocument, { input });
    });
    if (isSaved) this.dialog.close({ saved: input });
  }
}

function initialValues({ library, day, closure, isException }: ClosureDialogData): Values {
  const date = new Date(day);
  const ofDay = {
    startsOn: day,
    weekday: date.getUTCDay(),
    month: date.getUTCMonth() + 1,
    nth: Math.ceil(date.getUTCDate() / 7),
  };
  const stored = Object.entries(closure ?? {}).filter(
    ([name, value]) => value !== null || name === 'libraryCode',
  );
  const values: Values = {
    ...ofDay,
    kind: isException ? 'OPEN' : 'DATES',
    libraryCode: library.value,
    ...Object.fromEntries(stored),
  };
  if (values['endsOn'] === values['startsOn']) values['endsOn'] = null;
  for (const name of NUMBERED) values[name] = String(values[name]);
  return values;
}
