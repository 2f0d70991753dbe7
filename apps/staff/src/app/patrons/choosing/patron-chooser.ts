import { ChangeDetectionStrategy, Component, computed, inject, input, model } from '@angular/core';
import { MatInputModule } from '@angular/material/input';
import { MatRadioModule } from '@angular/material/radio';
import { choicesOf, type Field, FieldInput, type FieldValue, Session } from '@carrel/web';
import { FileDrop } from '@carrel/web/batch';
import { listChoices, MANAGE_LISTS } from './list-choices';
import { codesIn, type PatronChoice } from './patron-choice';

const CODE_KIND: Field = {
  name: 'codeKind',
  label: $localize`These are`,
  kind: 'choice',
  isRequired: true,
  choices: choicesOf({
    CARD_NUMBER: $localize`Card numbers`,
    PATRON_ID: $localize`Patron numbers`,
  }),
};

/** How every bulk tool is told its patrons: by scan box, file or list. */
@Component({
  selector: 'staff-patron-chooser',
  imports: [FieldInput, FileDrop, MatInputModule, MatRadioModule],
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: { class: 'stack' },
  templateUrl: './patron-chooser.html',
  styleUrl: './chooser.scss',
})
export class PatronChooser {
  readonly choice = model.required<PatronChoice>();
  /** For a tool that has other conditions to go by. */
  readonly offersAll = input(false);

  private readonly lists = listChoices();

  protected readonly offersLists = inject(Session).may(MANAGE_LISTS);
  protected readonly codeKind = CODE_KIND;
  protected readonly count = computed(() => codesIn(this.choice().text).filter(Boolean).length);
  protected readonly list = computed((): Field => ({
    name: 'listId',
    label: $localize`Patron list`,
    kind: 'choice',
    isRequired: true,
    choices: this.lists(),
    hint: this.lists().length === 0 ? $localize`You have no lists yet.` : undefined,
  }));

  protected change(changes: Partial<PatronChoice>): void {
    this.choice.update((choice) => ({ ...choice, ...changes }));
  }

  protected pick(name: 'codeKind' | 'listId', value: FieldValue): void {
    this.change({ [name]: typeof value === 'string' ? value : undefined });
  }
}
