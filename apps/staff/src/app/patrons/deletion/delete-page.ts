import { ChangeDetectionStrategy, Component, computed, inject } from '@angular/core';
import { MatButton } from '@angular/material/button';
import { RouterLink } from '@angular/router';
import { Api, type Field, FormFields, Icon, PageHeader, query, type Values } from '@carrel/web';
import {
  BatchWizard,
  type PreviewStart,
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
import { PatronFilterChoicesDocument } from '../list/generated/patron-list';
import { type PatronDeletionInput, PatronDeletionPreviewDocument } from './generated/deletion';

@Component({
  imports: [
    BatchWizard,
    FormFields,
    Icon,
    MatButton,
    PageHeader,
    PatronChooser,
    RouterLink,
    WizardStep,
  ],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <ui-page-header
      i18n-heading
      heading="Delete patrons"
      i18n-description
      description="Deleted patrons go to the bin, from which they can be restored whole."
      [crumbs]="crumbs"
    >
      <a matButton="outlined" routerLink="/patrons/bin">
        <ui-icon name="bin" />
        <ng-container i18n>Bin</ng-container>
      </a>
    </ui-page-header>
    <ui-batch-wizard
      i18n-againLabel
      againLabel="Delete other patrons"
      [selection]="selection"
      [startPreview]="startPreview"
    >
      <ng-template
        uiWizardStep="patrons"
        i18n-label
        label="Patrons"
        [blocker]="blocker()"
        [corrects]="choiceRefusals"
      >
        <div class="stack">
          <section class="card stack">
            <h2 i18n>Among</h2>
            <staff-patron-chooser
              [offersAll]="true"
              [choice]="selection.value().patrons"
              (choiceChange)="selection.change({ patrons: $event })"
            />
          </section>
          <section class="card stack">
            <h2 i18n>Only those who meet all of these</h2>
            <ui-form-fields [form]="form" />
            <p class="muted" i18n>
              Patrons with loans, holds, debts, credit, guarantees, staff permissions or the
              protected mark are always skipped. The preview gives the reason for each.
            </p>
          </section>
        </div>
      </ng-template>
    </ui-batch-wizard>
  `,
})
export default class DeletePage {
  private readonly api = inject(Api);
  private readonly choices = query(PatronFilterChoicesDocument).data;

  protected readonly crumbs = [{ label: $localize`Tools`, link: '/tools' }];
  protected readonly choiceRefusals = CHOICE_REFUSALS;
  protected readonly selection = new WizardSelection<{ patrons: PatronChoice; values: Values }>(
    'delete-patrons',
    {
      patrons: { ...NO_CHOICE, source: 'all' },
      values: {},
    },
  );
  protected readonly form = new WizardForm(
    this.selection,
    computed((): Field[] => [
      { name: 'notBorrowedSince', label: $localize`Has not borrowed since`, kind: 'date' },
      { name: 'expiresBefore', label: $localize`Expires before`, kind: 'date' },
      {
        name: 'categoryCodes',
        label: $localize`Category`,
        kind: 'choices',
        choices: this.choices()?.patronCategories.nodes ?? [],
      },
      {
        name: 'libraryCodes',
        label: $localize`Library`,
        kind: 'choices',
        choices: this.choices()?.libraries.nodes ?? [],
      },
    ]),
  );

  protected readonly blocker = computed(() => {
    const { patrons } = this.selection.value();
    const isEveryone = patrons.source === 'all' && !this.form.hasAny(this.form.fields());
    return (
      this.form.unreadable() ??
      (isEveryone
        ? $localize`Set at least one condition, or choose the patrons.`
        : whyNoChoice(patrons))
    );
  });

  protected readonly startPreview = (): Promise<PreviewStart> => {
    const input = {
      ...this.form.valuesOf<PatronDeletionInput>(this.form.fields()),
      selection: selectionOf(this.selection.value().patrons),
    };
    return this.api.mutate(PatronDeletionPreviewDocument, { input }, { refresh: false });
  };

  constructor() {
    const patrons = inject(PatronHandover).take();
    if (patrons) this.selection.change({ patrons });
  }
}
