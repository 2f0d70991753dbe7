import { ChangeDetectionStrategy, Component, computed, inject, input } from '@angular/core';
import { MatButton } from '@angular/material/button';
import { presetNamed, type Stock, STOCK_PRESETS, stockFaults } from '@carrel/card-geometry';
import {
  Api,
  type Field,
  FieldInput,
  type HoldsChanges,
  Notice,
  PageHeader,
  PageState,
} from '@carrel/web';
import { asInput, crumbsTo, NAME_FIELD, SECTIONS, UNIT_FIELD } from '../card-words';
import { LengthInput } from '../length-input';
import { CardTemplateCreateDocument, CardTemplateUpdateDocument } from './generated/stock';
import { MeasuresDraft } from './measures-draft';
import { SheetPicture } from './sheet-picture';
import { stockChoices } from './stock-choices';

type Values = Stock & { name: string | null; description: string | null; profileId: string | null };

const LENGTHS = [
  ['pageWidth', $localize`Page width`],
  ['pageHeight', $localize`Page height`],
  ['cardWidth', $localize`Card width`],
  ['cardHeight', $localize`Card height`],
  ['leftMargin', $localize`Left margin`],
  ['topMargin', $localize`Top margin`],
  ['columnGap', $localize`Gap between columns`],
  ['rowGap', $localize`Gap between rows`],
] as const;

@Component({
  imports: [FieldInput, LengthInput, MatButton, Notice, PageHeader, PageState, SheetPicture],
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: { '(window:beforeunload)': 'hasUnsavedChanges() ? $event.preventDefault() : undefined' },
  template: `
    @let it = draft.values();
    <ui-page-header
      [heading]="stored()?.name ?? (id() ? heading : newHeading)"
      i18n-description
      description="The measures are on the packet, or can be taken from a sheet with a ruler."
      [crumbs]="crumbs"
    />
    <ui-page-state [of]="stocks.answer" [empty]="!!id() && !stored() && missing">
      <div class="sides">
        <form class="card stack" novalidate (submit)="$event.preventDefault(); save()">
          <ui-field [field]="name" [value]="it.name" (valueChange)="draft.set('name', $event)" />
          <ui-field
            [field]="description"
            [value]="it.description"
            (valueChange)="draft.set('description', $event)"
          />
          <div class="pair">
            <ui-field [field]="unit" [value]="it.unit" (valueChange)="draft.setUnit($event)" />
            <ui-field
              [field]="stocks.profileField()"
              [value]="it.profileId"
              (valueChange)="draft.set('profileId', $event)"
            />
            <staff-length
              i18n-label
              label="Columns"
              [min]="1"
              [value]="it.columns"
              (valueChange)="draft.set('columns', $event)"
            />
            <staff-length
              i18n-label
              label="Rows"
              [min]="1"
              [value]="it.rows"
              (valueChange)="draft.set('rows', $event)"
            />
            @for (length of lengths; track length[0]) {
              <staff-length
                [label]="length[1]"
                [min]="0"
                [unit]="it.unit"
                [value]="it[length[0]]"
                (valueChange)="draft.set(length[0], $event)"
              />
            }
          </div>
          @for (problem of problems(); track problem) {
            <ui-notice tone="bad" role="alert">{{ problem }}</ui-notice>
          }
          <div><button matButton="filled" i18n>Save</button></div>
        </form>
        <div class="card desk">
          <staff-sheet-picture i18n-label label="The sheet" [stock]="it" />
        </div>
      </div>
    </ui-page-state>
  `,
  styleUrl: './sides.scss',
})
export default class TemplatePage implements HoldsChanges {
  readonly id = input<string>();
  /** The preset that a new template starts from. */
  readonly from = input<string>();

  private readonly api = inject(Api);

  protected readonly crumbs = crumbsTo('templates');
  protected readonly heading = $localize`Template`;
  protected readonly newHeading = $localize`New template`;
  protected readonly missing = $localize`There is no such template.`;
  protected readonly name = NAME_FIELD;
  protected readonly description: Field = { name: 'description', label: $localize`Description` };
  protected readonly unit = UNIT_FIELD;
  protected readonly lengths = LENGTHS;
  protected readonly stocks = stockChoices();
  protected readonly stored = computed(() =>
    this.stocks.answer.data()?.cardTemplates.nodes.find(({ id }) => id === this.id()),
  );
  protected readonly draft = new MeasuresDraft<Values>(
    () => this.startingValues(),
    LENGTHS.map(([name]) => name),
  );
  protected readonly problems = computed(() => [
    ...new Set(
      [...stockFaults(this.draft.values()), ...this.draft.errors()].map(({ message }) => message),
    ),
  ]);

  hasUnsavedChanges(): boolean {
    return this.draft.isDirty();
  }

  protected save(): Promise<void> {
    const id = this.id();
    return this.draft.save(
      (input) =>
        id
          ? this.api.mutate(CardTemplateUpdateDocument, { id, input })
          : this.api.mutate(CardTemplateCreateDocument, { input }),
      SECTIONS.templates.link,
    );
  }

  private startingValues(): Values {
    const stored = this.stored();
    if (stored) {
      const { profile, ...values } = asInput(stored);
      return { ...values, profileId: profile?.id ?? null };
    }
    const { aliases, ...preset } = presetNamed(this.from() ?? '') ?? STOCK_PRESETS[0];
    return { ...preset, name: null, description: null, profileId: null };
  }
}
