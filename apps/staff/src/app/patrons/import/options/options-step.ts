import { ChangeDetectionStrategy, Component, computed, inject } from '@angular/core';
import { MatIconButton } from '@angular/material/button';
import { type Choice, type Field, FieldInput, type FieldValue, Icon, Notice } from '@carrel/web';
import { TargetPicker } from '@carrel/web/batch';
import { DefaultField } from '../default-field';
import { ALL_ATTRIBUTES, type Target } from '../import-choices';
import { ImportDraft } from '../import-draft';
import { OptionGroup } from './option-group';
import { ALTERNATIVES } from './option-words';

const SWITCHES = {
  renewExpiry: {
    name: 'renewExpiry',
    kind: 'switch',
    label: $localize`Renew their membership`,
    hint: $localize`Runs from today for their category's period, and never shortens it. An expiry date that overwrites theirs comes first.`,
  },
  overwritePasswords: {
    name: 'overwritePasswords',
    kind: 'switch',
    label: $localize`Replace their passwords`,
    hint: $localize`Otherwise the file's passwords are set for new patrons only.`,
  },
  importPermissions: {
    name: 'importPermissions',
    kind: 'switch',
    label: $localize`Import staff permissions`,
    hint: $localize`Lets the flags column set permissions, among those that you hold yourself.`,
  },
} satisfies Record<string, Field>;

@Component({
  selector: 'staff-import-options',
  imports: [DefaultField, FieldInput, Icon, MatIconButton, Notice, OptionGroup, TargetPicker],
  changeDetection: ChangeDetectionStrategy.OnPush,
  templateUrl: './options-step.html',
  styleUrl: './options-step.scss',
})
export class OptionsStep {
  protected readonly draft = inject(ImportDraft);
  protected readonly alternatives = ALTERNATIVES;
  protected readonly switches = SWITCHES;
  protected readonly allAttributes = ALL_ATTRIBUTES;

  protected readonly matchField = computed((): Field => ({
    name: 'match',
    kind: 'choice',
    label: $localize`Match on`,
    hint: $localize`A row with the same value as a patron is about that patron. Any other row adds a new one.`,
    isRequired: true,
    choices: this.draft.matchTargets().map(choiceOf),
  }));
  protected readonly preserveField = computed((): Field => ({
    name: 'preserve',
    kind: 'choices',
    label: $localize`Fields to preserve`,
    hint: $localize`These are never changed on existing patrons, whatever the file or a default says.`,
    choices: this.draft.changedTargets().map(choiceOf),
  }));

  protected readonly defaulted = computed(() =>
    this.draft.choices().defaults.flatMap(({ target }) => this.draft.targetNamed(target) ?? []),
  );
  /** No two patrons may share a unique value, and none should share a password. */
  protected readonly defaultable = computed(() =>
    this.draft
      .targets()
      .filter(({ name, isUnique }) => !isUnique && name !== 'password' && name !== 'flags')
      .filter(({ name }) => !this.draft.defaultFor(name))
      .map(choiceOf),
  );

  protected set(name: 'match' | 'preserve' | keyof typeof SWITCHES, value: FieldValue): void {
    this.draft.change({ [name]: value });
  }
}

function choiceOf({ name, label }: Target): Choice {
  return { value: name, label };
}
