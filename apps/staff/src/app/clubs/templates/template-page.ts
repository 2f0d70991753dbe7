import {
  afterNextRender,
  ChangeDetectionStrategy,
  Component,
  computed,
  effect,
  inject,
  Injector,
  input,
  untracked,
} from '@angular/core';
import { MatButton, MatIconButton } from '@angular/material/button';
import { Router, RouterLink } from '@angular/router';
import {
  Api,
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
import { ValueCategoryChoicesDocument } from '../../admin/authorised-values/generated/authorised-values';
import { libraryChoices } from '../../circulation/libraries';
import { askBeforeLosingAnswers } from '../answer-loss';
import { CLUBS_CRUMBS } from '../club-links';
import { FieldList } from './field-list';
import {
  ClubTemplateCreateDocument,
  type ClubTemplateInput,
  ClubTemplateUpdateDocument,
  EditedClubTemplateDocument,
} from './generated/templates';

@Component({
  imports: [
    FormErrors,
    FormFields,
    Icon,
    MatButton,
    MatIconButton,
    PageHeader,
    PageState,
    RouterLink,
  ],
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: { '(window:beforeunload)': 'hasUnsavedChanges() ? $event.preventDefault() : undefined' },
  templateUrl: './template-page.html',
  styleUrl: './template-page.scss',
})
export default class TemplatePage implements HoldsChanges {
  /** Missing for a new template. */
  readonly id = input<string>();

  private readonly api = inject(Api);
  private readonly dialogs = inject(Dialogs);
  private readonly toasts = inject(Toasts);
  private readonly router = inject(Router);
  private readonly injector = inject(Injector);
  private readonly libraries = libraryChoices();
  private readonly categoryList = query(ValueCategoryChoicesDocument);
  private readonly stored = query(EditedClubTemplateDocument, () => {
    const id = this.id();
    return id ? { id } : undefined;
  });
  private loadedId: string | undefined;
  private isSaved = false;

  protected readonly crumbs = CLUBS_CRUMBS;
  protected readonly moveLabel = (place: number): string => $localize`Move field ${place} up`;
  protected readonly removeLabel = (place: number): string => $localize`Remove field ${place}`;
  protected readonly state = computed(() => (this.id() ? this.stored : this.categoryList));
  protected readonly missing = computed(
    () => this.stored.data()?.clubTemplate === null && $localize`There is no such template.`,
  );
  protected readonly heading = computed(() =>
    this.id()
      ? (this.stored.data()?.clubTemplate?.name ?? $localize`Club template`)
      : $localize`New club template`,
  );
  protected readonly sections = [
    {
      list: new FieldList('clubFields'),
      heading: $localize`Club fields`,
      help: $localize`Filled in once for each club: its theme, say, or when it meets.`,
      adding: $localize`Add a club field`,
    },
    {
      list: new FieldList('enrolmentFields'),
      heading: $localize`Enrolment fields`,
      help: $localize`Asked of each patron who enrols.`,
      adding: $localize`Add an enrolment field`,
    },
  ];
  private readonly lists = this.sections.map(({ list }) => list);

  protected readonly ownFields = computed((): Field[] => [
    { name: 'name', label: $localize`Name`, isRequired: true, isWide: true },
    { name: 'description', label: $localize`Description`, kind: 'note' },
    {
      name: 'libraryCode',
      label: $localize`Library`,
      kind: 'choice',
      choices: this.libraries(),
      noneLabel: $localize`Any library`,
      hint: $localize`If you choose one, only its staff can make clubs from this template.`,
    },
    {
      name: 'allowsPublicEnrolment',
      label: $localize`Allow public enrolment`,
      kind: 'switch',
      hint: $localize`Patrons may enrol themselves.`,
    },
    {
      name: 'requiresEmail',
      label: $localize`Require an e-mail address`,
      kind: 'switch',
      hint: $localize`Patrons without one can't be enrolled.`,
    },
  ]);
  /** The form's fields for each of the template's, by key. */
  protected readonly rows = computed(() => {
    const categories = this.categoryList.data()?.authorisedValueCategories.nodes ?? [];
    return this.lists.map((list) =>
      list.keys().map((key) => ({ key, fields: list.fieldsOf(key, categories) })),
    );
  });
  protected readonly form = new FormModel(() => [
    ...this.ownFields(),
    ...this.rows()
      .flat()
      .flatMap(({ fields }) => fields),
  ]);

  constructor() {
    effect(() => {
      const template = this.stored.data()?.clubTemplate;
      if (!template || template.id === this.loadedId) return;
      this.loadedId = template.id;
      untracked(() =>
        this.form.reset(
          Object.assign({}, template, ...this.lists.map((list) => list.load(template[list.name]))),
        ),
      );
    });
  }

  hasUnsavedChanges(): boolean {
    return !this.isSaved && (this.form.isDirty() || this.lists.some((list) => list.isRearranged()));
  }

  protected add(list: FieldList, section: HTMLElement): void {
    list.add();
    afterNextRender(() => section.querySelector<HTMLElement>('li:last-child input')?.focus(), {
      injector: this.injector,
    });
  }

  protected async submit(): Promise<void> {
    this.isSaved = await this.form.submit((values) => this.save(values));
    if (!this.isSaved) return;
    this.toasts.done($localize`Saved.`);
    await this.router.navigateByUrl('/clubs');
  }

  private async save(values: Values): Promise<Outcome> {
    const id = this.id();
    const input: ClubTemplateInput = Object.fromEntries([
      ...this.ownFields().map(({ name }) => [name, values[name]]),
      ...this.lists.map((list) => [list.name, list.inputFrom(values)]),
    ]);
    const { userErrors } = await (id
      ? askBeforeLosingAnswers(this.dialogs, (discardAnswers) =>
          this.api.mutate(ClubTemplateUpdateDocument, { id, input, discardAnswers }),
        )
      : this.api.mutate(ClubTemplateCreateDocument, { input }));
    return {
      userErrors: userErrors.map((error) =>
        this.lists.reduce((keyed, list) => list.keyed(keyed), error),
      ),
    };
  }
}
