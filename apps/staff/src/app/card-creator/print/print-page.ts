import {
  ChangeDetectionStrategy,
  Component,
  computed,
  effect,
  inject,
  input,
  linkedSignal,
  signal,
} from '@angular/core';
import { MatButton } from '@angular/material/button';
import { MatSlideToggle } from '@angular/material/slide-toggle';
import { RouterLink } from '@angular/router';
import { onePerPage, placesOn } from '@carrel/card-geometry';
import {
  Api,
  type Field,
  FieldInput,
  type FieldValue,
  Notice,
  PageHeader,
  PageState,
  query,
} from '@carrel/web';
import {
  NO_CHOICE,
  PatronHandover,
  selectionOf,
  whyNoChoice,
} from '../../patrons/choosing/patron-choice';
import { PatronChooser } from '../../patrons/choosing/patron-chooser';
import { CardBatchesDocument, CardBatchPatronsDocument } from '../batches/generated/card-batches';
import { choice, crumbsTo } from '../card-words';
import { SampleCard } from '../drawing/sample-card';
import { CardLayoutsDocument, OneCardLayoutDocument } from '../layouts/generated/layouts';
import { SheetPicture } from '../stock/sheet-picture';
import { stockChoices } from '../stock/stock-choices';
import { ExportResult } from './export-result';
import { type CardExportInput, CardExportStartDocument } from './generated/print';
import { lastSettings, type PrintSettings, rememberSettings } from './print-settings';

@Component({
  imports: [
    ExportResult,
    FieldInput,
    MatButton,
    MatSlideToggle,
    Notice,
    PageHeader,
    PageState,
    PatronChooser,
    RouterLink,
    SheetPicture,
  ],
  providers: [SampleCard],
  changeDetection: ChangeDetectionStrategy.OnPush,
  templateUrl: './print-page.html',
  styleUrl: '../stock/sides.scss',
})
export default class PrintPage {
  /** The ids of card batches, parted by commas. Without them, the page asks for patrons. */
  readonly batches = input<string>();

  private readonly api = inject(Api);
  private readonly sample = inject(SampleCard);
  private readonly batchIds = computed(() => this.batches()?.split(','));
  private readonly allBatches = query(
    CardBatchesDocument,
    () => this.batchIds() && { limit: 1000 },
  );
  private readonly firstMember = query(CardBatchPatronsDocument, () => {
    const id = this.batchIds()?.[0];
    return id ? { id, limit: 1 } : undefined;
  });

  protected readonly crumbs = crumbsTo('batches');
  protected readonly choice = signal(inject(PatronHandover).take() ?? NO_CHOICE);
  protected readonly settings = signal(lastSettings());
  protected readonly stocks = stockChoices();
  protected readonly answer = query(CardLayoutsDocument, () => ({ limit: 1000 }));
  protected readonly layouts = computed(() => this.answer.data()?.cardLayouts.nodes ?? []);
  protected readonly chosenBatches = computed(
    () =>
      this.allBatches.data()?.cardBatches.nodes.filter(({ id }) => this.batchIds()?.includes(id)) ??
      [],
  );
  protected readonly stock = computed(() => this.stocks.named(this.settings().stock));
  protected readonly sheet = computed(() =>
    this.settings().onePerPage ? onePerPage(this.stock()) : this.stock(),
  );
  private readonly places = computed(() => placesOn(this.sheet()));
  protected readonly start = linkedSignal<number, number | undefined>({
    source: this.places,
    computation: () => 1,
  });
  protected readonly front = computed(
    () =>
      this.layoutWith(this.settings().layoutId) ??
      this.layouts().find(({ side }) => side === 'FRONT') ??
      this.layouts().at(0),
  );
  protected readonly design = query(OneCardLayoutDocument, () => {
    const id = this.front()?.id;
    return id ? { id } : undefined;
  });
  protected readonly back = computed(() => this.layoutWith(this.settings().backLayoutId));
  protected readonly profileId = computed(() => {
    const usual = this.settings().onePerPage ? null : this.stock().profile?.id;
    const { profileId = usual } = this.settings();
    return (
      this.stocks.profileField().choices?.find(({ value }) => value === profileId)?.value ?? null
    );
  });
  protected readonly frontField = computed(() =>
    choice(
      $localize`Layout`,
      this.layouts().map(({ id, name }) => ({ value: id, label: name })),
    ),
  );
  protected readonly backField = computed((): Field => ({
    ...this.frontField(),
    label: $localize`On the back`,
    isRequired: false,
  }));
  /** As far as it is known before the server has read the selection. */
  protected readonly count = computed(() =>
    this.batchIds()
      ? this.chosenBatches().reduce((sum, { patronCount }) => sum + patronCount, 0)
      : (selectionOf(this.choice())?.codes?.filter(Boolean).length ?? Infinity),
  );
  private readonly request = computed(
    (): CardExportInput => ({
      ...(this.batchIds()
        ? { cardBatchIds: this.batchIds() }
        : { selection: selectionOf(this.choice()) }),
      stock: this.stock().name,
      layoutId: this.front()?.id ?? '',
      backLayoutId: this.back()?.id,
      profileId: this.profileId(),
      start: this.start(),
      onePerPage: this.settings().onePerPage,
    }),
    { equal: (a, b) => JSON.stringify(a) === JSON.stringify(b) },
  );
  /** It goes when any choice changes, so that the PDF on offer is always the one described. */
  protected readonly outcome = linkedSignal<
    CardExportInput,
    { exportId?: string; refusal?: string }
  >({
    source: this.request,
    computation: () => ({}),
  });

  constructor() {
    effect(() => {
      const { codes, codeKind } = selectionOf(this.choice()) ?? {};
      const given =
        codeKind === 'PATRON_ID' && this.choice().source === 'given' ? codes?.[0] : undefined;
      this.sample.patronId.set(given ?? this.firstMember.data()?.cardBatchPatrons.nodes[0]?.id);
    });
  }

  protected change(changes: PrintSettings): void {
    this.settings.update((settings) => ({ ...settings, ...changes }));
    rememberSettings(this.settings());
  }

  protected async print(): Promise<void> {
    const refusal = this.batchIds() ? null : whyNoChoice(this.choice());
    if (refusal) return this.outcome.set({ refusal });
    const input = this.request();
    const { cardExport, userErrors } = await this.api.mutate(
      CardExportStartDocument,
      { input },
      { refresh: false },
    );
    if (input !== this.request()) return;
    this.outcome.set({
      exportId: cardExport?.id,
      refusal: userErrors.map(({ message }) => message).join(' '),
    });
  }

  private layoutWith(id?: FieldValue): { id: string } | undefined {
    return this.layouts().find((layout) => layout.id === id);
  }
}
