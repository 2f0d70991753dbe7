import { computed, inject, Injectable, linkedSignal } from '@angular/core';
import { Api, type Loadable, query } from '@carrel/web';
import { type PreviewStart, type Upload, WizardSelection } from '@carrel/web/batch';
import {
  isSameHeader,
  isSameValue,
  rivalsOf,
  valueRowsOf,
  withChoice,
} from './columns/mapping-rules';
import {
  PatronImportInspectionDocument,
  type PatronImportInspectionQuery,
  PatronImportPreviewDocument,
  PatronImportSettingDocument,
} from './generated/patron-import';
import {
  ALL_ATTRIBUTES,
  type DefaultChoice,
  type ImportChoices,
  type ImportInput,
  NO_CHOICES,
  type Target,
  type ValueChoice,
} from './import-choices';

type Answer = PatronImportInspectionQuery | undefined;

/** A new patron is given these when a row has none. */
const FILLED_IN = ['userid', 'dateenrolled', 'dateexpiry'];

/** An import that is being set up: the person's choices, and what follows from them and the file. */
@Injectable()
export class ImportDraft {
  private readonly api = inject(Api);
  private readonly setting = query(PatronImportSettingDocument);

  readonly selection = new WizardSelection('patron-import', NO_CHOICES);
  readonly choices = this.selection.value.asReadonly();
  readonly targets = computed(() => this.setting.data()?.patronImportTargets ?? []);
  readonly encodings = computed(() => this.setting.data()?.fileEncodings ?? []);

  private readonly inspecting = query(PatronImportInspectionDocument, () => {
    const { upload, corrections, columns } = this.choices();
    if (!upload || !this.selection.isOpen()) return undefined;
    return { uploadId: upload.id, input: { ...corrections, columns } };
  });
  /** The last answer stays on show while a correction is tried, but never for another file. */
  private readonly answer = linkedSignal<{ uploadId?: string; data: Answer }, Answer>({
    source: () => ({ uploadId: this.choices().upload?.id, data: this.inspecting.data() }),
    computation: ({ uploadId, data }, last) =>
      data ?? (last?.source.uploadId === uploadId ? last?.value : undefined),
  });

  readonly loading: Loadable = {
    data: computed(() => this.setting.data() && this.answer()),
    failure: computed(() => this.setting.failure() ?? this.inspecting.failure()),
    isLoading: computed(() => this.setting.isLoading() || this.inspecting.isLoading()),
    reload: () => this.api.refresh(),
  };
  readonly inspection = computed(() => this.answer()?.patronImportInspection.inspection);
  readonly readErrors = computed(() => this.answer()?.patronImportInspection.userErrors ?? []);

  readonly columns = computed(
    () => this.inspection()?.columns.map((it) => withChoice(it, this.choices().columns)) ?? [],
  );
  readonly valueRows = computed(() =>
    this.columns().flatMap((column) => valueRowsOf(column, this.choices().values)),
  );
  /** The person's own replacements, and the suggestions that they have let stand. */
  readonly replacements = computed(() =>
    this.valueRows().flatMap(({ target, from, to }) => (to === null ? [] : [{ target, from, to }])),
  );
  readonly missingTargets = computed(() =>
    this.targets().filter(
      ({ name, isRequired }) => isRequired && !this.fills(name) && !FILLED_IN.includes(name),
    ),
  );
  /** What rows can be matched on. Card number comes first among the targets. */
  readonly matchTargets = computed(() =>
    this.targets().filter(({ name, isUnique }) => isUnique && this.fills(name)),
  );
  readonly match = computed(() => {
    const names = this.matchTargets().map(({ name }) => name);
    return names.find((name) => name === this.choices().match) ?? names.at(0);
  });
  /** What overwriting could change, and so what can be preserved. */
  readonly changedTargets = computed(() =>
    this.targets().filter(
      ({ name }) =>
        name !== this.match() &&
        (this.fills(name) ||
          this.defaultFor(name) ||
          (name === 'dateexpiry' && this.choices().renewExpiry)),
    ),
  );
  readonly preserved = computed(() =>
    this.choices().preserve.filter((it) => this.changedTargets().some(({ name }) => name === it)),
  );

  change(changes: Partial<ImportChoices>): void {
    this.selection.change(changes);
  }

  /** The mapping and options stay, since another file is most often the same one, corrected. */
  useFile(upload: Upload): void {
    this.change({ upload, corrections: {} });
  }

  targetNamed(name: string | null): Target | undefined {
    return this.targets().find((target) => target.name === name);
  }

  /** Whether some column of the file gives this target. */
  fills(name: string): boolean {
    return this.columns().some(
      ({ target }) =>
        target === name || (target === ALL_ATTRIBUTES && name.startsWith('attribute:')),
    );
  }

  /** A column that has the target already keeps it, so that the clash is shown and not settled unseen. */
  mapColumn(header: string, target: string | null): void {
    const holders = this.columns().filter((it) => target && it.target === target);
    const headers = [...new Set([header, ...holders.map((it) => it.header)])];
    const others = this.choices().columns.filter(
      (choice) => !headers.some((it) => isSameHeader(it, choice.header)),
    );
    this.change({ columns: [...others, ...headers.map((it) => ({ header: it, target }))] });
  }

  mapValue({ target, from, to }: ValueChoice): void {
    const others = this.choices().values.filter(
      (it) => it.target !== target || !isSameValue(it.from, from),
    );
    this.change({ values: [...others, { target, from, to }] });
  }

  defaultFor(name: string): DefaultChoice | undefined {
    return this.choices().defaults.find(({ target }) => target === name);
  }

  setDefault(choice: DefaultChoice): void {
    const { defaults } = this.choices();
    this.change({
      defaults: this.defaultFor(choice.target)
        ? defaults.map((it) => (it.target === choice.target ? choice : it))
        : [...defaults, choice],
    });
  }

  removeDefault(name: string): void {
    this.change({ defaults: this.choices().defaults.filter(({ target }) => target !== name) });
  }

  columnsBlocker(): string | null {
    if (!this.loading.data()) return $localize`The file has not been read yet.`;
    if (!this.inspection()) return $localize`The file can't be read with these settings.`;
    if (this.inspection()?.needsDateOrder) return $localize`Choose the date order.`;
    const clash = this.columns().find((column) => rivalsOf(column, this.columns()).length > 0);
    if (clash) {
      const label = this.targetNamed(clash.target)?.label;
      return $localize`More than one column fills ${label}. Change one, or leave it out.`;
    }
    return this.match()
      ? null
      : $localize`Choose the column that holds the card number, the username or a unique attribute.`;
  }

  columnsCaution(): string | null {
    const missing = this.missingTargets().filter(({ name }) => !this.defaultFor(name)?.value);
    if (missing.length > 0) {
      const labels = missing.map(({ label }) => label).join(', ');
      return $localize`Rows for new patrons will fail without: ${labels}.`;
    }
    return this.valueRows().some(({ to }) => to === null)
      ? $localize`Some values are not known, and their rows will fail.`
      : null;
  }

  optionsBlocker(): string | null {
    const bad = this.choices().defaults.find(({ problem }) => problem);
    return bad ? $localize`Correct the default for ${this.targetNamed(bad.target)?.label}.` : null;
  }

  readonly startPreview = (): Promise<PreviewStart> =>
    this.api.mutate(
      PatronImportPreviewDocument,
      { uploadId: this.choices().upload?.id ?? '', input: this.input() },
      { refresh: false },
    );

  /** An option that is not on show has no effect, whatever it was set to earlier. */
  private input(): ImportInput {
    const choices = this.choices();
    const overwriting = {
      overwrite: true,
      keepOnBlank: choices.keepOnBlank,
      replaceAllAttributes: choices.replaceAllAttributes && this.fills(ALL_ATTRIBUTES),
      overwritePasswords: choices.overwritePasswords && this.fills('password'),
      preserve: this.preserved(),
    };
    return {
      ...choices.corrections,
      columns: choices.columns,
      values: this.replacements(),
      defaults: choices.defaults.flatMap(({ target, value }) => (value ? [{ target, value }] : [])),
      match: this.match(),
      renewExpiry: choices.renewExpiry,
      importPermissions: choices.importPermissions && this.fills('flags'),
      ...(choices.overwrite ? overwriting : {}),
    };
  }
}
