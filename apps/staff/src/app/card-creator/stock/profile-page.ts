import { ChangeDetectionStrategy, Component, computed, inject, input } from '@angular/core';
import { MatButton } from '@angular/material/button';
import { type Correction, NO_CORRECTION } from '@carrel/card-geometry';
import {
  Api,
  type Field,
  FieldInput,
  type HoldsChanges,
  Notice,
  PageHeader,
  PageState,
} from '@carrel/web';
import { asInput, crumbsTo, SECTIONS, UNIT_FIELD } from '../card-words';
import { LengthInput } from '../length-input';
import { Calibration } from './calibration';
import { PrinterProfileCreateDocument, PrinterProfileUpdateDocument } from './generated/stock';
import { MeasuresDraft } from './measures-draft';
import { stockChoices } from './stock-choices';

type Values = Correction & { printerName: string | null; paperBin: string | null };

const NEW_PROFILE: Values = { ...NO_CORRECTION, unit: 'MM', printerName: null, paperBin: null };

const LENGTHS = [
  ['offsetX', $localize`Offset to the right`],
  ['offsetY', $localize`Offset down`],
  ['creepX', $localize`Creep to the right`],
  ['creepY', $localize`Creep down`],
] as const;

@Component({
  imports: [Calibration, FieldInput, LengthInput, MatButton, Notice, PageHeader, PageState],
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: { '(window:beforeunload)': 'hasUnsavedChanges() ? $event.preventDefault() : undefined' },
  template: `
    @let it = draft.values();
    <ui-page-header
      [heading]="stored()?.printerName ?? (id() ? heading : newHeading)"
      i18n-description
      description="Choose a profile when you print, or give it to a template."
      [crumbs]="crumbs"
    />
    <ui-page-state [of]="stocks.answer" [empty]="!!id() && !stored() && missing">
      <div class="sides">
        <staff-calibration [unit]="it.unit" (corrected)="draft.change($event)" />
        <form class="card stack" novalidate (submit)="$event.preventDefault(); save()">
          <h2 i18n>The profile</h2>
          <ui-field
            [field]="printer"
            [value]="it.printerName"
            (valueChange)="draft.set('printerName', $event)"
          />
          <div class="pair">
            <ui-field
              [field]="bin"
              [value]="it.paperBin"
              (valueChange)="draft.set('paperBin', $event)"
            />
            <ui-field [field]="unit" [value]="it.unit" (valueChange)="draft.setUnit($event)" />
            @for (length of lengths; track length[0]) {
              <staff-length
                [label]="length[1]"
                [unit]="it.unit"
                [value]="it[length[0]]"
                (valueChange)="draft.set(length[0], $event)"
              />
            }
          </div>
          <p class="small muted" i18n>
            Offset moves the whole page. Creep is added from one column or row to the next. Negative
            numbers move the print left and up.
          </p>
          @for (error of draft.errors(); track $index) {
            <ui-notice tone="bad" role="alert">{{ error.message }}</ui-notice>
          }
          <div><button matButton="filled" i18n>Save</button></div>
        </form>
      </div>
    </ui-page-state>
  `,
  styleUrl: './sides.scss',
})
export default class ProfilePage implements HoldsChanges {
  readonly id = input<string>();

  private readonly api = inject(Api);

  protected readonly crumbs = crumbsTo('profiles');
  protected readonly heading = $localize`Printer profile`;
  protected readonly newHeading = $localize`New printer profile`;
  protected readonly missing = $localize`There is no such printer profile.`;
  protected readonly printer: Field = {
    name: 'printerName',
    label: $localize`Printer name`,
    isRequired: true,
  };
  protected readonly bin: Field = { name: 'paperBin', label: $localize`Paper bin` };
  protected readonly unit = UNIT_FIELD;
  protected readonly lengths = LENGTHS;
  protected readonly stocks = stockChoices();
  protected readonly stored = computed(() =>
    this.stocks.answer.data()?.printerProfiles.nodes.find(({ id }) => id === this.id()),
  );
  protected readonly draft = new MeasuresDraft<Values>(
    () => asInput<Values>(this.stored() ?? NEW_PROFILE),
    LENGTHS.map(([name]) => name),
  );

  hasUnsavedChanges(): boolean {
    return this.draft.isDirty();
  }

  protected save(): Promise<void> {
    const id = this.id();
    return this.draft.save(
      (input) =>
        id
          ? this.api.mutate(PrinterProfileUpdateDocument, { id, input })
          : this.api.mutate(PrinterProfileCreateDocument, { input }),
      SECTIONS.profiles.link,
    );
  }
}
