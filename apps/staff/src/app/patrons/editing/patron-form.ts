import {
  ChangeDetectionStrategy,
  Component,
  computed,
  inject,
  input,
  LOCALE_ID,
  type OnInit,
  signal,
} from '@angular/core';
import { MatButton } from '@angular/material/button';
import { Router, RouterLink } from '@angular/router';
import {
  Api,
  FieldInput,
  FormErrors,
  FormFields,
  FormModel,
  Icon,
  type Outcome,
  Session,
  Toasts,
  type Values,
} from '@carrel/web';
import { UNSET_VALUES } from '../patron-record';
import {
  PatronCreateDocument,
  type PatronFormQuery,
  type PatronGuarantorInput,
  PatronUpdateDocument,
} from './generated/patron-edit';
import { type Guarantee, GuarantorsField } from './guarantors-field';
import {
  type AttributeField,
  attributeFields,
  type FieldGroup,
  fieldGroups,
  inputOf,
  storedValuesOf,
} from './patron-form-fields';
import { RepeatedField } from './repeated-field';

function guarantorInputs(guarantees: Guarantee[]): PatronGuarantorInput[] {
  return guarantees.map(({ patron, relationship }) => ({ guarantorId: patron.id, relationship }));
}

@Component({
  selector: 'staff-patron-form',
  imports: [
    FieldInput,
    FormErrors,
    FormFields,
    GuarantorsField,
    Icon,
    MatButton,
    RepeatedField,
    RouterLink,
  ],
  changeDetection: ChangeDetectionStrategy.OnPush,
  templateUrl: './patron-form.html',
  styleUrl: './patron-form.scss',
})
export class PatronForm implements OnInit {
  /** Read once, so that a reload never disturbs what is being typed. */
  readonly source = input.required<PatronFormQuery>();

  private readonly api = inject(Api);
  private readonly session = inject(Session);
  private readonly router = inject(Router);
  private readonly toasts = inject(Toasts);
  private readonly locale = inject(LOCALE_ID);
  private storedGuarantors = '';
  private isSaved = false;

  protected id: string | undefined;
  protected everydayGroups: FieldGroup[] = [];
  protected otherGroups: FieldGroup[] = [];
  protected attributes: AttributeField[] = [];
  protected readonly guarantees = signal<Guarantee[]>([]);
  protected readonly form = new FormModel(() => [
    ...[...this.everydayGroups, ...this.otherGroups].flatMap(({ fields }) => fields),
    ...this.attributes,
  ]);

  private readonly changedGuarantors = computed(() => {
    const guarantors = guarantorInputs(this.guarantees());
    return JSON.stringify(guarantors) === this.storedGuarantors ? undefined : guarantors;
  });

  ngOnInit(): void {
    const { patron, patronFields, patronAttributeTypes } = this.source();
    const stored = patron ? storedValuesOf(patron, patronAttributeTypes.nodes) : null;
    const groups = fieldGroups(patronFields, stored, this.locale);
    this.id = patron?.id;
    this.everydayGroups = groups.filter(({ isEveryday }) => isEveryday);
    this.otherGroups = groups.filter(({ isEveryday }) => !isEveryday);
    this.attributes = attributeFields(patronAttributeTypes.nodes, stored);
    this.guarantees.set(patron?.guarantors ?? []);
    this.storedGuarantors = JSON.stringify(guarantorInputs(this.guarantees()));
    // A new patron's history setting is left empty, for the category to decide.
    const libraryCode = this.session.viewer()?.library?.code;
    this.form.reset(stored ?? { ...UNSET_VALUES, historyPrivacy: null, libraryCode });
  }

  hasUnsavedChanges(): boolean {
    return !this.isSaved && (this.form.isDirty() || this.changedGuarantors() !== undefined);
  }

  protected filledIn({ fields }: FieldGroup): number {
    return fields.filter(({ name }) => {
      const value = this.form.value(name);
      return value !== null && value !== (UNSET_VALUES[name] ?? false);
    }).length;
  }

  /** The form has no submit button, so that the Enter that ends a scan does nothing. */
  protected save(): void {
    if (!this.isSaved) void this.form.submit((values, changes) => this.send(values, changes));
  }

  private async send(values: Values, changes: Partial<Values>): Promise<Outcome> {
    const { id } = this;
    const given = Object.fromEntries(Object.entries(values).filter(([, value]) => value !== null));
    const input = { ...inputOf(id ? changes : given), guarantors: this.changedGuarantors() };
    const outcome = id
      ? await this.api.mutate(PatronUpdateDocument, { id, input })
      : await this.api.mutate(PatronCreateDocument, { input });
    if (outcome.patron) {
      this.isSaved = true;
      this.toasts.done(id ? $localize`Saved.` : $localize`The patron is added.`);
      await this.router.navigate(['/patrons', outcome.patron.id], { replaceUrl: true });
    }
    return outcome;
  }
}
