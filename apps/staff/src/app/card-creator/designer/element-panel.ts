import { ChangeDetectionStrategy, Component, computed, inject, input } from '@angular/core';
import { MatButton, MatIconButton } from '@angular/material/button';
import { MatInputModule } from '@angular/material/input';
import { MatMenuModule } from '@angular/material/menu';
import { MatSlideToggle } from '@angular/material/slide-toggle';
import { MatTooltip } from '@angular/material/tooltip';
import {
  type Alignment,
  type CardElement,
  MIN_FONT_SIZE,
  SYMBOLOGY_NAMES,
} from '@carrel/card-geometry';
import { choicesOf, FieldInput, type FieldValue, Icon, type IconName } from '@carrel/web';
import { choice } from '../card-words';
import { SampleCard } from '../drawing/sample-card';
import { LengthInput } from '../length-input';
import { DesignDraft } from './design-draft';
import { KINDS } from './new-elements';

const USUAL_FIELDS = {
  firstname: $localize`First name`,
  surname: $localize`Surname`,
  preferred_name: $localize`Preferred name`,
  cardnumber: $localize`Card number`,
  dateexpiry: $localize`Expiry date`,
  branchname: $localize`Library`,
  branchphone: $localize`Library's phone`,
};

const ALIGNMENTS: { value: Alignment; label: string; icon: IconName }[] = [
  { value: 'LEFT', label: $localize`Align left`, icon: 'formatAlignLeft' },
  { value: 'CENTRE', label: $localize`Centre`, icon: 'formatAlignCenter' },
  { value: 'RIGHT', label: $localize`Align right`, icon: 'formatAlignRight' },
];

/** The typed coordinates and the looks of the selected element. */
@Component({
  selector: 'staff-element-panel',
  imports: [
    FieldInput,
    Icon,
    LengthInput,
    MatButton,
    MatIconButton,
    MatInputModule,
    MatMenuModule,
    MatSlideToggle,
    MatTooltip,
  ],
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: { class: 'stack' },
  templateUrl: './element-panel.html',
  styleUrl: './panel.scss',
})
export class ElementPanel {
  readonly element = input.required<CardElement>();

  private readonly sample = inject(SampleCard);

  protected readonly draft = inject(DesignDraft);
  protected readonly kinds = KINDS;
  protected readonly alignments = ALIGNMENTS;
  protected readonly smallestFont = MIN_FONT_SIZE;
  protected readonly usualFields = choicesOf(USUAL_FIELDS);
  protected readonly allFields = computed(() =>
    [...this.sample.fields().keys()].filter((name) => !name.includes('.')).sort(),
  );
  protected readonly font = choice(
    $localize`Font`,
    choicesOf({ SANS: $localize`Sans`, SERIF: $localize`Serif`, MONO: $localize`Monospace` }),
  );
  protected readonly symbology = choice($localize`Kind of barcode`, choicesOf(SYMBOLOGY_NAMES));
  protected readonly image = computed(() =>
    choice(
      $localize`Image`,
      this.sample.images().map(({ id, name }) => ({ value: id, label: name })),
    ),
  );
  protected readonly actions: { label: string; icon: IconName; run(): void }[] = [
    { label: $localize`Bring forward`, icon: 'arrowUpward', run: () => this.draft.restack(1) },
    { label: $localize`Send back`, icon: 'arrowDownward', run: () => this.draft.restack(-1) },
    { label: $localize`Duplicate`, icon: 'contentCopy', run: () => this.draft.duplicate() },
    { label: $localize`Remove`, icon: 'bin', run: () => this.draft.remove() },
  ];

  protected set(name: keyof CardElement, value: FieldValue): void {
    if (value === null || typeof value === 'object' || value === this.element()[name]) return;
    this.draft.changeElement({ [name]: value });
  }

  protected insert(field: string, box: HTMLTextAreaElement): void {
    box.setRangeText(`<${field}>`, box.selectionStart, box.selectionEnd, 'end');
    this.set('text', box.value);
  }
}
