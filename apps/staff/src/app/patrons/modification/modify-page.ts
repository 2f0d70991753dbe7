import { ChangeDetectionStrategy, Component, computed, inject, LOCALE_ID } from '@angular/core';
import { MatIconButton } from '@angular/material/button';
import {
  Api,
  choicesOf,
  type Field,
  FieldInput,
  FormFields,
  Icon,
  PageHeader,
  PageState,
  query,
  Session,
  type Values,
} from '@carrel/web';
import {
  BatchWizard,
  type PreviewStart,
  TargetPicker,
  WizardForm,
  WizardSelection,
  WizardStep,
} from '@carrel/web/batch';
import {
  CHOICE_REFUSALS,
  NO_CHOICE,
  type PatronChoice,
  PatronHandover,
  selectionOf,
  whyNoChoice,
} from '../choosing/patron-choice';
import { PatronChooser } from '../choosing/patron-chooser';
import { PatronFormDocument } from '../editing/generated/patron-edit';
import { changeablesOf, type ChangeRow, changeRow, changesOf } from './change-rows';
import {
  type PatronModificationInput,
  PatronModificationPreviewDocument,
} from './generated/modification';

interface Draft {
  patrons: PatronChoice;
  /** The fields to change. An attribute may stand twice, to remove one value and add another. */
  lines: { key: string; name: string }[];
  values: Values;
}

const LIFT: Field = {
  name: 'liftRestrictions',
  label: $localize`Lift restrictions`,
  kind: 'choice',
  choices: choicesOf({
    ALL: $localize`All`,
    MANUAL: $localize`Those placed by hand`,
    EXPIRED: $localize`Those that have run out`,
  }),
};
const RESTRICT: Field = { name: 'restricts', label: $localize`Add a restriction`, kind: 'switch' };
const RESTRICTION: Field[] = [
  { name: 'comment', label: $localize`Reason` },
  {
    name: 'expiresOn',
    label: $localize`Last day`,
    kind: 'date',
    hint: $localize`If left empty, it lasts until it is lifted.`,
  },
];

@Component({
  imports: [
    BatchWizard,
    FieldInput,
    FormFields,
    Icon,
    MatIconButton,
    PageHeader,
    PageState,
    PatronChooser,
    TargetPicker,
    WizardStep,
  ],
  changeDetection: ChangeDetectionStrategy.OnPush,
  templateUrl: './modify-page.html',
  styles: `
    .change {
      display: grid;
      grid-template-columns: minmax(0, 2fr) minmax(0, 3fr) auto;
      align-items: start;
      gap: 12px;
      max-width: 860px;

      @media (max-width: 599px) {
        grid-template-columns: minmax(0, 1fr) auto;

        > :nth-child(2) {
          grid-row: 2;
        }
      }
    }
    ui-target-picker {
      max-width: 360px;
    }
  `,
})
export default class ModifyPage {
  private readonly api = inject(Api);
  private readonly locale = inject(LOCALE_ID);

  protected readonly crumbs = [{ label: $localize`Tools`, link: '/tools' }];
  protected readonly choiceRefusals = CHOICE_REFUSALS;
  protected readonly mayRestrict = inject(Session).may('circulate.manage_restrictions');
  protected readonly definitions = query(PatronFormDocument, () => ({ id: '0', isNew: true }));
  protected readonly selection = new WizardSelection<Draft>('modify-patrons', {
    patrons: NO_CHOICE,
    lines: [],
    values: {},
  });
  protected readonly form: WizardForm = new WizardForm(this.selection, () => [
    ...this.rows().flatMap(({ valueField }) => valueField ?? []),
    ...this.restrictionFields(),
  ]);

  private readonly changeables = computed(() => {
    const definitions = this.definitions.data();
    return definitions ? changeablesOf(definitions, this.locale) : [];
  });
  /** Kept while no line or action changes, so that typing a value rebuilds no field. */
  protected readonly rows = computed(
    (): ChangeRow[] =>
      this.selection.value().lines.flatMap(({ key, name }) => {
        const changeable = this.changeables().find(({ field }) => field.name === name);
        return changeable ? changeRow(key, changeable, (each) => this.form.value(each)) : [];
      }),
    { equal: (a, b) => JSON.stringify(a) === JSON.stringify(b) },
  );
  protected readonly addable = computed(() =>
    this.changeables()
      .filter(
        ({ field, attributeCode }) =>
          attributeCode || !this.rows().some((row) => row.field.name === field.name),
      )
      .map(({ field }) => ({ value: field.name, label: field.label })),
  );
  protected readonly restrictionFields = computed((): Field[] => [
    LIFT,
    RESTRICT,
    ...(this.form.value(RESTRICT.name) ? RESTRICTION : []),
  ]);

  protected readonly patronsBlocker = computed(() => whyNoChoice(this.selection.value().patrons));
  protected readonly changesBlocker = computed(() => {
    const empty = this.rows().find(
      ({ valueField }) => valueField && this.form.value(valueField.name) === null,
    );
    if (empty) return $localize`Give a value for ${empty.field.label}.`;
    const hasChange =
      this.rows().length > 0 || this.form.value(LIFT.name) || this.form.value(RESTRICT.name);
    return this.form.unreadable() ?? (hasChange ? null : $localize`Choose at least one change.`);
  });

  protected readonly startPreview = (): Promise<PreviewStart> => {
    const input: PatronModificationInput = {
      ...changesOf(this.rows(), (name) => this.form.value(name)),
      ...this.form.valuesOf<PatronModificationInput>([LIFT]),
      addRestriction: this.form.value(RESTRICT.name) ? this.form.valuesOf(RESTRICTION) : null,
    };
    const selection = selectionOf(this.selection.value().patrons) ?? {};
    return this.api.mutate(
      PatronModificationPreviewDocument,
      { selection, input },
      { refresh: false },
    );
  };

  constructor() {
    const patrons = inject(PatronHandover).take();
    if (!patrons) return;
    this.selection.clear();
    this.selection.change({ patrons });
  }

  protected add(name: string): void {
    this.selection.change({
      lines: [...this.selection.value().lines, { key: `${name}.${Date.now()}`, name }],
    });
  }

  protected drop({ key }: ChangeRow): void {
    this.selection.change({
      lines: this.selection.value().lines.filter((line) => line.key !== key),
    });
  }

  protected dropLabel({ field }: ChangeRow): string {
    return $localize`Leave ${field.label} as it is`;
  }
}
