import {
  ChangeDetectionStrategy,
  Component,
  computed,
  effect,
  inject,
  input,
  untracked,
} from '@angular/core';
import { MatButton } from '@angular/material/button';
import { MatMenuModule } from '@angular/material/menu';
import { Router } from '@angular/router';
import {
  Api,
  type Field,
  FormErrors,
  FormFields,
  FormModel,
  type HoldsChanges,
  Icon,
  Notice,
  PageHeader,
  PageState,
  query,
  Toasts,
} from '@carrel/web';
import { CodeEditor } from '../../notices/writing/editor/code-editor';
import {
  CsvProfileCreateDocument,
  type CsvProfileInput,
  CsvProfileTablesDocument,
  CsvProfileUpdateDocument,
  OneCsvProfileDocument,
} from './generated/profiles';
import { detailFields, NEW_PROFILE } from './profile-fields';
import { ProfilePreview } from './profile-preview';

type Usage = NonNullable<CsvProfileInput['usage']>;

const CONTENT: Field = { name: 'content', label: $localize`Columns`, isRequired: true };
const PREVIEWED = [...Object.keys(NEW_PROFILE), CONTENT.name];
const MARC_EXAMPLES = [
  { text: 'Title=245$a', meaning: $localize`a subfield, under your own header` },
  { text: '650', meaning: $localize`a whole field, under its MARC name` },
  { text: 'Language=[% fields.008.0.substr(35,3) %]', meaning: $localize`a template` },
];

@Component({
  imports: [
    CodeEditor,
    FormErrors,
    FormFields,
    Icon,
    MatButton,
    MatMenuModule,
    Notice,
    PageHeader,
    PageState,
    ProfilePreview,
  ],
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: { '(window:beforeunload)': 'hasUnsavedChanges() && $event.preventDefault()' },
  templateUrl: './profile-edit-page.html',
  styles: `
    staff-code-editor {
      height: 140px;
    }
    ul {
      margin: 0;
    }
  `,
})
export default class ProfileEditPage implements HoldsChanges {
  readonly id = input<string>();
  /** The profile that a new one starts from. */
  readonly copy = input<string>();

  private readonly api = inject(Api);
  private readonly router = inject(Router);
  private readonly toasts = inject(Toasts);

  protected readonly crumbs = [
    { label: $localize`Tools`, link: '/tools' },
    { label: $localize`CSV profiles`, link: '/csv-profiles' },
  ];
  protected readonly heading = computed(() =>
    this.id() ? $localize`Edit CSV profile` : $localize`New CSV profile`,
  );
  protected readonly missing = $localize`There is no such CSV profile.`;
  protected readonly examples = MARC_EXAMPLES;
  protected readonly stored = query(OneCsvProfileDocument, () => ({
    id: this.id() ?? this.copy() ?? '0',
  }));
  protected readonly form: FormModel<CsvProfileInput> = new FormModel(
    () => [...this.details(), CONTENT],
    NEW_PROFILE,
  );
  protected readonly usage = computed(() => {
    const usage = this.form.value('usage');
    return (typeof usage === 'string' ? usage : NEW_PROFILE.usage) as Usage;
  });
  protected readonly details = computed(() =>
    detailFields(this.usage() === 'RECORDS', this.stored.data()?.csvProfileEncodings ?? []),
  );
  protected readonly isInUse = computed(() => ['RECORDS', 'LOST_ITEMS'].includes(this.usage()));
  protected readonly content = computed(() => String(this.form.value('content') ?? ''));
  protected readonly tables = query(CsvProfileTablesDocument, () => ({ usage: this.usage() })).data;
  /** Without the choices that are only half typed. */
  protected readonly draft = computed((): CsvProfileInput =>
    Object.fromEntries(
      PREVIEWED.map((name) => [name, this.form.value(name)]).filter(
        ([, value]) => typeof value === 'string',
      ),
    ),
  );

  constructor() {
    effect(() => {
      const profile = this.stored.data()?.csvProfile;
      if (profile)
        untracked(() =>
          this.form.rebase(
            this.id() ? profile : { ...profile, name: $localize`Copy of ${profile.name}` },
          ),
        );
    });
  }

  hasUnsavedChanges(): boolean {
    return this.form.isDirty();
  }

  protected addColumn(column: string): void {
    this.form.set('content', [this.content().trim(), column].filter(Boolean).join('|'));
  }

  protected save(): void {
    void this.form.submit(async (input) => {
      const id = this.id();
      const outcome = await (id
        ? this.api.mutate(CsvProfileUpdateDocument, { id, input })
        : this.api.mutate(CsvProfileCreateDocument, { input }));
      if (outcome.userErrors.length > 0) return outcome;
      this.form.reset(input);
      this.toasts.done($localize`Saved.`);
      await this.router.navigate(['/csv-profiles']);
      return outcome;
    });
  }
}
