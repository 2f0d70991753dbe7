import {
  ChangeDetectionStrategy,
  Component,
  computed,
  inject,
  input,
  linkedSignal,
  LOCALE_ID,
} from '@angular/core';
import { MatButton } from '@angular/material/button';
import { RouterLink } from '@angular/router';
import { query } from '@carrel/web';
import { currentLibrary } from '../../../circulation/libraries';
import { languageName } from '../../../patrons/languages';
import { NoticeActions } from '../notice-actions';
import { DEFAULT_LANGUAGE, NOTICES_PATH } from '../notice-words';
import { ApplicableTemplateDocument, type EditedNoticeFragment } from './generated/editor';
import { type TemplateDraft, textOf } from './template-draft';

/** Says which template a library really uses for the transport and language on show. */
@Component({
  selector: 'staff-applicable-template',
  imports: [MatButton, RouterLink],
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: { class: 'row' },
  template: `
    <select
      #box
      class="compact"
      i18n-aria-label
      aria-label="Library to check"
      (change)="libraryCode.set(box.value)"
    >
      @for (library of libraries(); track library.value) {
        <option [value]="library.value" [selected]="library.value === libraryCode()">
          {{ library.label }}
        </option>
      }
    </select>
    <span role="status">
      @if (template(); as it) {
        @if (it.id === draft().saved()?.id) {
          <ng-container i18n>uses this template.</ng-container>
        } @else {
          <ng-container i18n
            >uses
            <a
              [routerLink]="[path, it.notice.id]"
              [queryParams]="{ transport: it.transport, language: it.language }"
              >{{ description() }}</a>.</ng-container
          >
        }
      } @else if (answer.data()) {
        @if (draft().transport === 'EMAIL' || draft().transport === 'SMS') {
          <ng-container i18n>has no template for this, so it sends nothing this way.</ng-container>
        } @else {
          <ng-container i18n
            >has no template for this, so its e-mail template stands in.</ng-container
          >
        }
      }
    </span>
    @if (template(); as it) {
      @if (!draft().saved() && !draft().isDirty()) {
        <button matButton="outlined" (click)="draft().change(textOf(it))" i18n>
          Start from its text
        </button>
      }
    }
  `,
})
export class ApplicableTemplate {
  readonly notice = input.required<EditedNoticeFragment>();
  readonly draft = input.required<TemplateDraft>();

  private readonly locale = inject(LOCALE_ID);
  private readonly here = currentLibrary();
  private readonly home = computed(() => this.notice().library?.code ?? this.here());

  protected readonly path = NOTICES_PATH;
  protected readonly textOf = textOf;
  protected readonly libraries = inject(NoticeActions).libraries;
  protected readonly libraryCode = linkedSignal(
    () => this.home() || (this.libraries().at(0)?.value ?? ''),
  );
  protected readonly answer = query(ApplicableTemplateDocument, () => {
    const [{ module, code }, { transport, language }] = [this.notice(), this.draft()];
    return { input: { module, code, transport, language, libraryCode: this.libraryCode() } };
  });
  protected readonly template = computed(() => this.answer.data()?.applicableNoticeTemplate);
  protected readonly description = computed(() => {
    const { notice, language = DEFAULT_LANGUAGE } = this.template() ?? {};
    const whose = notice?.library
      ? $localize`its own template`
      : $localize`the template for all libraries`;
    if (language !== DEFAULT_LANGUAGE)
      return $localize`${whose}, in ${languageName(language, this.locale)}`;
    return this.draft().language === language
      ? whose
      : $localize`${whose}, in the default language`;
  });
}
