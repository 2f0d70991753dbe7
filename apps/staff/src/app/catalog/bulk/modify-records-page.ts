import { ChangeDetectionStrategy, Component, computed, inject } from '@angular/core';
import { MatButton, MatIconButton } from '@angular/material/button';
import { MatMenuModule } from '@angular/material/menu';
import { Api, FieldInput, Icon, PageHeader } from '@carrel/web';
import { BatchWizard, type PreviewStart, WizardForm, WizardStep } from '@carrel/web/batch';
import { CatalogChooser } from './catalog-chooser';
import { CatalogDraft } from './catalog-draft';
import {
  type MarcActionInput,
  type MarcActionKind,
  RecordModificationPreviewDocument,
} from './generated/bulk';
import { MARC_ACTIONS } from './marc-action-fields';

@Component({
  imports: [
    BatchWizard,
    CatalogChooser,
    FieldInput,
    Icon,
    MatButton,
    MatIconButton,
    MatMenuModule,
    PageHeader,
    WizardStep,
  ],
  changeDetection: ChangeDetectionStrategy.OnPush,
  templateUrl: './modify-records-page.html',
  styles: `
    .change {
      display: grid;
      gap: 10px;
      max-width: 860px;
    }
    .change > .row {
      align-items: start;
    }
    ui-field {
      flex: 0 0 116px;
    }
    ui-field.long {
      flex: 1 1 200px;
    }
  `,
})
export default class ModifyRecordsPage {
  private readonly api = inject(Api);

  protected readonly crumbs = [{ label: $localize`Tools`, link: '/tools' }];
  protected readonly kinds = Object.entries(MARC_ACTIONS);
  protected readonly draft = new CatalogDraft('modify', 'record');

  private readonly lines = computed(() => this.draft.value().lines);
  /** A line's key is its kind and a number, and its fields' names begin with the key. */
  protected readonly changes = computed(() =>
    this.lines().map((key) => {
      const kind = key.split('-')[0] as MarcActionKind;
      const { fields, ...words } = MARC_ACTIONS[kind];
      const named = fields.map((field) => ({ ...field, name: `${key}.${field.name}` }));
      return { key, kind, ...words, fields: named };
    }),
  );
  protected readonly form = new WizardForm(this.draft, () =>
    this.changes().flatMap(({ fields }) => fields),
  );

  protected readonly blocker = computed(() => {
    for (const [index, { fields }] of this.changes().entries()) {
      const missing = fields.find((field) => field.isRequired && !this.form.hasAny([field]));
      if (missing) return $localize`Fill in “${missing.label}” in change ${index + 1}.`;
    }
    return this.lines().length > 0 ? null : $localize`Choose at least one change.`;
  });

  protected readonly startPreview = (): Promise<PreviewStart> => {
    const actions = this.changes().map(({ key, kind }) => {
      const values = MARC_ACTIONS[kind].fields.map(({ name }) => [
        name,
        this.form.value(`${key}.${name}`),
      ]);
      const action: MarcActionInput = { kind, ...Object.fromEntries(values) };
      // Cataloguers write a subfield as $a.
      return { ...action, code: action.code?.replace(/^[$‡](?=.)/, '') };
    });
    return this.api.mutate(
      RecordModificationPreviewDocument,
      { selection: this.draft.chosen(), actions },
      { refresh: false },
    );
  };

  protected add(kind: string): void {
    this.draft.addLine(`${kind}-${Date.now()}`);
  }
}
