import { ChangeDetectionStrategy, Component, computed, inject } from '@angular/core';
import { MatIconButton } from '@angular/material/button';
import {
  Api,
  type Field,
  FieldInput,
  Icon,
  PageHeader,
  PageState,
  query,
  type Values,
} from '@carrel/web';
import {
  BatchWizard,
  type PreviewStart,
  TargetPicker,
  WizardForm,
  WizardStep,
} from '@carrel/web/batch';
import { CatalogChoicesDocument } from '../generated/catalog';
import { ItemValueChoicesDocument } from '../items/generated/items';
import { itemFields, sendItem } from '../items/item-fields';
import { CatalogChooser } from './catalog-chooser';
import { CatalogDraft } from './catalog-draft';
import { ItemModificationPreviewDocument } from './generated/bulk';

@Component({
  imports: [
    BatchWizard,
    CatalogChooser,
    FieldInput,
    Icon,
    MatIconButton,
    PageHeader,
    PageState,
    TargetPicker,
    WizardStep,
  ],
  changeDetection: ChangeDetectionStrategy.OnPush,
  templateUrl: './modify-items-page.html',
  styles: `
    .change {
      display: grid;
      grid-template-columns: minmax(0, 1fr) auto;
      align-items: start;
      gap: 12px;
      max-width: 560px;
    }
    ui-target-picker {
      max-width: 360px;
    }
  `,
})
export default class ModifyItemsPage {
  private readonly api = inject(Api);

  protected readonly crumbs = [{ label: $localize`Tools`, link: '/tools' }];
  protected readonly codes = query(CatalogChoicesDocument);
  protected readonly values = query(ItemValueChoicesDocument);
  protected readonly draft = new CatalogDraft('modify', 'item');

  private readonly lines = computed(() => this.draft.value().lines);
  private readonly changeable = computed((): Field[] => {
    const [codes, values] = [this.codes.data(), this.values.data()];
    return codes && values
      ? itemFields(codes, values).filter(({ name }) => name !== 'barcode')
      : [];
  });
  protected readonly fields = computed(() =>
    this.lines().flatMap((line) => this.changeable().filter(({ name }) => name === line)),
  );
  protected readonly addable = computed(() =>
    this.changeable()
      .filter(({ name }) => !this.lines().includes(name))
      .map(({ name, label }) => ({ value: name, label })),
  );
  protected readonly form = new WizardForm(this.draft, this.fields);

  private readonly empty = computed(() => this.fields().filter((it) => !this.form.hasAny([it])));
  protected readonly blocker = computed(() => {
    if (this.lines().length === 0) return $localize`Choose at least one change.`;
    const missing = this.empty().find(({ isRequired }) => isRequired);
    return missing ? $localize`Give a value for ${missing.label}.` : this.form.unreadable();
  });
  protected readonly caution = computed(() => {
    const labels = this.empty().map(({ label }) => label);
    return labels.length > 0 ? $localize`Left empty, and so cleared: ${labels.join(', ')}.` : null;
  });

  protected readonly startPreview = (): Promise<PreviewStart> =>
    sendItem(this.form.valuesOf<Values>(this.fields()), (input) =>
      this.api.mutate(
        ItemModificationPreviewDocument,
        { selection: this.draft.chosen(), input },
        { refresh: false },
      ),
    );

  protected dropLabel({ label }: Field): string {
    return $localize`Leave ${label} as it is`;
  }
}
