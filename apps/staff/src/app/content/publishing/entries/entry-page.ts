import {
  ChangeDetectionStrategy,
  Component,
  computed,
  effect,
  inject,
  input,
  LOCALE_ID,
  signal,
  untracked,
} from '@angular/core';
import { toObservable, toSignal } from '@angular/core/rxjs-interop';
import { MatButton } from '@angular/material/button';
import { ActivatedRoute, Router, RouterLink } from '@angular/router';
import {
  Api,
  Dates,
  Dialogs,
  type Field,
  FormErrors,
  FormFields,
  FormModel,
  type HoldsChanges,
  Icon,
  type Outcome,
  PageHeader,
  PageState,
  query,
  Toasts,
  type Values,
} from '@carrel/web';
import { debounceTime } from 'rxjs';
import { libraryChoices } from '../../../circulation/libraries';
import { commonLanguages, languageName } from '../../../patrons/languages';
import { TOOLS_CRUMBS } from '../crumbs';
import { HtmlEditor } from '../editor/html-editor';
import { settingFields } from './entry-fields';
import {
  ContentCreateDocument,
  type ContentEntryInput,
  ContentSettingsDocument,
  ContentUpdateDocument,
  EditedContentDocument,
} from './generated/entries';
import { DEFAULT_LANGUAGE, type Kind } from './kinds';
import { Preview } from './preview';

const NEW = 'new';
const PREVIEW_DELAY = 400;

@Component({
  imports: [
    FormErrors,
    FormFields,
    HtmlEditor,
    Icon,
    MatButton,
    PageHeader,
    PageState,
    Preview,
    RouterLink,
  ],
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: { '(window:beforeunload)': 'hasUnsavedChanges() ? $event.preventDefault() : undefined' },
  templateUrl: './entry-page.html',
  styleUrl: './entry-page.scss',
})
export default class EntryPage implements HoldsChanges {
  readonly id = input.required<string>();

  protected readonly kind: Kind = inject(ActivatedRoute).snapshot.data['kind'];
  private readonly api = inject(Api);
  private readonly dialogs = inject(Dialogs);
  private readonly toasts = inject(Toasts);
  private readonly router = inject(Router);
  private readonly locale = inject(LOCALE_ID);
  private readonly libraries = libraryChoices();
  private readonly settings = query(ContentSettingsDocument, () => ({ kind: this.kind.value }));
  private readonly stored = query(EditedContentDocument, () =>
    this.id() === NEW ? undefined : { id: this.id() },
  );
  private readonly loadedId = signal(NEW);
  private savedLanguages = [DEFAULT_LANGUAGE];

  protected readonly listLink = `/content/${this.kind.path}`;
  protected readonly crumbs = [...TOOLS_CRUMBS, { label: this.kind.heading, link: this.listLink }];
  protected readonly state = computed(() =>
    this.loadedId() === this.id() ? this.settings : this.stored,
  );
  protected readonly missing = computed(() => {
    const entry = this.stored.data()?.contentEntry;
    const isMissing = entry !== undefined && entry?.kind !== this.kind.value;
    return isMissing && $localize`There is no such entry.`;
  });
  protected readonly heading = computed(() =>
    this.id() === NEW
      ? this.kind.newTitle
      : (this.stored.data()?.contentEntry?.title ?? this.kind.heading),
  );
  protected readonly isReady = computed(
    () => this.loadedId() === this.id() && !!this.settings.data(),
  );
  protected readonly opensAsSource = computed(
    () =>
      !!this.settings.data()?.contentOpensAsSource ||
      // It is plain text, whose line breaks matter.
      this.form.value('location') === 'CatalogConcernTemplate',
  );

  protected readonly languages = signal([DEFAULT_LANGUAGE]);
  protected readonly language = signal(DEFAULT_LANGUAGE);
  private readonly location = computed((): unknown => this.form.value('location'));
  protected readonly settingFields = computed((): Field[] =>
    settingFields(this.kind, {
      locations: this.settings.data()?.contentLocations ?? [],
      location: this.location(),
      libraries: this.libraries(),
    }),
  );
  protected readonly titleField = computed(() => [this.textFields(this.language())[0]]);
  protected readonly form: FormModel = new FormModel(
    () => [...this.settingFields(), ...this.languages().flatMap((it) => this.textFields(it))],
    { publishedOn: inject(Dates).today() },
  );
  protected readonly source = computed(() => this.text('source'));
  protected readonly previewed = toSignal(
    toObservable(this.source).pipe(debounceTime(PREVIEW_DELAY)),
    {
      initialValue: '',
    },
  );

  constructor() {
    effect(() => {
      const entry = this.stored.data()?.contentEntry;
      if (!entry || entry.id === untracked(this.loadedId)) return;
      const texts = entry.texts.flatMap(({ language, title, source }) => [
        [`${language}.title`, title],
        [`${language}.source`, source || null],
      ]);
      this.savedLanguages = entry.texts.map(({ language }) => language);
      this.languages.set(this.savedLanguages);
      this.language.set(DEFAULT_LANGUAGE);
      this.form.reset({ ...entry, ...Object.fromEntries(texts) });
      this.loadedId.set(entry.id);
    });
  }

  hasUnsavedChanges(): boolean {
    return this.form.isDirty() || this.languages().join() !== this.savedLanguages.join();
  }

  protected text(part: 'title' | 'source'): string {
    return String(this.form.value(`${this.language()}.${part}`) ?? '');
  }

  protected nameOf(language: string): string {
    return language === DEFAULT_LANGUAGE ? $localize`Default` : languageName(language, this.locale);
  }

  protected addLanguage(): Promise<boolean> {
    const choices = commonLanguages(this.locale);
    return this.dialogs.form<{ language: string }>({
      title: $localize`Add a language`,
      message: $localize`Choose one, or type a code such as fr-CA.`,
      action: $localize`Add`,
      fields: [
        {
          name: 'language',
          label: $localize`Language`,
          kind: 'choice',
          choices,
          takesOther: true,
          isRequired: true,
          isWide: true,
        },
      ],
      save: async ({ language }) => {
        this.languages.update((all) => [...new Set([...all, language])]);
        this.language.set(language);
        return { userErrors: [] };
      },
    });
  }

  protected removeLanguage(): void {
    this.languages.update((all) => all.filter((language) => language !== this.language()));
    this.language.set(DEFAULT_LANGUAGE);
  }

  protected async submit({ stays }: { stays: boolean }): Promise<void> {
    if (!(await this.form.submit((values) => this.save(values)))) {
      const isAtFault = (language: string): boolean =>
        this.textFields(language).some(({ name }) => this.form.error(name));
      return this.language.set(this.languages().find(isAtFault) ?? this.language());
    }
    this.toasts.done($localize`Saved.`);
    const link = stays ? `${this.listLink}/${this.loadedId()}` : this.listLink;
    await this.router.navigateByUrl(link, { replaceUrl: stays });
  }

  private textFields(language: string): Field[] {
    const hint =
      this.kind.value === 'BLOCK'
        ? $localize`It names the entry here, and is not shown.`
        : undefined;
    return [
      { name: `${language}.title`, label: $localize`Title`, isRequired: true, isWide: true, hint },
      { name: `${language}.source`, label: $localize`Text` },
    ];
  }

  private async save(values: Values): Promise<Outcome> {
    const [id, languages] = [this.loadedId(), this.languages()];
    const input: ContentEntryInput = {
      ...Object.fromEntries(this.settingFields().map(({ name }) => [name, values[name]])),
      texts: languages.map((language) => ({
        language,
        title: String(values[`${language}.title`]),
        source: String(values[`${language}.source`] ?? ''),
      })),
    };
    const { entry, userErrors } = await (id === NEW
      ? this.api.mutate(ContentCreateDocument, { kind: this.kind.value, input })
      : this.api.mutate(ContentUpdateDocument, { id, input }));
    if (entry) {
      // What was typed while it was being saved stays as a change.
      if (!values['code']) this.form.set('code', entry.code);
      this.form.rebase({ ...values, code: values['code'] ?? entry.code });
      this.savedLanguages = languages;
      this.loadedId.set(entry.id);
    }
    return {
      userErrors: userErrors.map((error) => {
        const [list, index, part] = error.field ?? [];
        return list === 'texts' ? { ...error, field: [languages[Number(index)], part] } : error;
      }),
    };
  }
}
