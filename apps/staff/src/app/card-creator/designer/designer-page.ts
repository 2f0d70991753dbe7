import { PercentPipe } from '@angular/common';
import {
  ChangeDetectionStrategy,
  Component,
  computed,
  effect,
  inject,
  input,
  signal,
  untracked,
} from '@angular/core';
import { MatButton, MatIconButton } from '@angular/material/button';
import { MatMenuModule } from '@angular/material/menu';
import { Router } from '@angular/router';
import type { ElementKind } from '@carrel/card-geometry';
import {
  Api,
  FieldInput,
  type FieldValue,
  type HoldsChanges,
  Icon,
  Notice,
  PageHeader,
  PageState,
  query,
  Toasts,
  type UserError,
} from '@carrel/web';
import { PatronPicker } from '../../patrons/search/patron-picker';
import { asInput, crumbsTo, NAME_FIELD } from '../card-words';
import { SampleCard } from '../drawing/sample-card';
import { ImageUpload } from '../images/image-upload';
import {
  CardLayoutCreateDocument,
  CardLayoutUpdateDocument,
  OneCardLayoutDocument,
} from '../layouts/generated/layouts';
import { CardPanel } from './card-panel';
import { CardStage } from './card-stage';
import { DesignDraft } from './design-draft';
import { DesignWarnings } from './design-warnings';
import { ElementPanel } from './element-panel';
import { KINDS, nameOf, newElement } from './new-elements';

@Component({
  imports: [
    CardPanel,
    CardStage,
    ElementPanel,
    FieldInput,
    Icon,
    ImageUpload,
    MatButton,
    MatIconButton,
    MatMenuModule,
    Notice,
    PageHeader,
    PageState,
    PatronPicker,
    PercentPipe,
  ],
  providers: [DesignDraft, DesignWarnings, SampleCard],
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: {
    '(window:beforeunload)': 'hasUnsavedChanges() ? $event.preventDefault() : undefined',
    '(document:keydown)': 'press($event)',
  },
  templateUrl: './designer-page.html',
  styleUrl: './designer-page.scss',
})
export default class DesignerPage implements HoldsChanges {
  readonly id = input<string>();

  private readonly api = inject(Api);
  private readonly router = inject(Router);
  private readonly toasts = inject(Toasts);
  private openedId?: string;

  protected readonly draft = inject(DesignDraft);
  protected readonly sample = inject(SampleCard);
  protected readonly warnings = inject(DesignWarnings).all;
  protected readonly crumbs = crumbsTo('layouts');
  protected readonly kinds = KINDS;
  protected readonly plainKinds: ElementKind[] = ['TEXT', 'BARCODE', 'PHOTO', 'BOX'];
  protected readonly nameField = NAME_FIELD;
  protected readonly nameOf = nameOf;
  protected readonly missing = $localize`There is no such layout.`;
  protected readonly isUploading = signal(false);
  protected readonly isSaving = signal(false);
  protected readonly errors = signal<readonly UserError[]>([]);
  protected readonly nameError = computed(
    () => this.errors().find(({ field }) => field?.[0] === 'name')?.message,
  );
  protected readonly otherErrors = computed(() =>
    this.errors().filter(({ field }) => field?.[0] !== 'name'),
  );
  protected readonly stored = query(OneCardLayoutDocument, () => {
    const id = this.id();
    return id ? { id } : undefined;
  });
  /** The frontmost first. */
  protected readonly layers = computed(() =>
    this.draft
      .layout()
      .elements.map((element, index) => ({ element, index }))
      .reverse(),
  );
  protected readonly heading = computed(
    () =>
      this.stored.data()?.cardLayout?.name ??
      (this.id() ? $localize`Layout` : $localize`New layout`),
  );

  constructor() {
    // Only once: the query is asked again after every change, such as uploading an image.
    effect(() => {
      const layout = this.stored.data()?.cardLayout;
      if (!layout || layout.id === this.openedId) return;
      this.openedId = layout.id;
      untracked(() =>
        this.draft.open({ ...asInput(layout), elements: layout.elements.map(asInput) }),
      );
    });
  }

  hasUnsavedChanges(): boolean {
    return this.draft.isDirty();
  }

  protected add(kind: ElementKind, imageId: string | null = null): void {
    this.draft.add({ ...newElement(kind, this.draft.layout()), imageId });
    this.isUploading.set(false);
  }

  protected rename(name: FieldValue): void {
    this.errors.set([]);
    this.draft.change({ name: typeof name === 'string' ? name : '' }, 'name');
  }

  protected zoomBy(stage: CardStage, quarters: number): void {
    stage.zoom.set(Math.min(6, Math.max(0.25, (Math.round(stage.shownZoom() * 4) + quarters) / 4)));
  }

  /** In a text box, undo stays the browser's own. */
  protected press(event: KeyboardEvent): void {
    if (!event.ctrlKey && !event.metaKey) return;
    const key = event.key.toLowerCase();
    if (key === 's') void this.save();
    else if ((event.target as Element).matches('input, textarea')) return;
    else if (key === 'z' || key === 'y')
      this.draft.step(key === 'y' || event.shiftKey ? 'redo' : 'undo');
    else if (key === 'd') this.draft.duplicate();
    else return;
    event.preventDefault();
  }

  protected async save(): Promise<void> {
    if (this.isSaving()) return;
    const [id, input] = [this.id(), this.draft.layout()];
    this.isSaving.set(true);
    const answer = await (id
      ? this.api.mutate(CardLayoutUpdateDocument, { id, input })
      : this.api.mutate(CardLayoutCreateDocument, { input }));
    this.isSaving.set(false);
    this.errors.set(answer.userErrors);
    const [list, index] = answer.userErrors[0]?.field ?? [];
    if (list === 'elements' && index) this.draft.selected.set(Number(index));
    if (!answer.layout) return;
    this.draft.markSaved(input);
    this.toasts.done($localize`Saved.`);
    if (!id) await this.router.navigate(['/cards/layouts', answer.layout.id], { replaceUrl: true });
  }
}
